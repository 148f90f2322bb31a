using System.Text;

namespace AgdMarket.Tests.Files;

public class RosterExportTests
{
    private const string Canvas = """
        Student,ID,SIS User ID,SIS Login ID,Section,Essay (41),Current Score
        ,,,,,Manual Posting,
            Points Possible,,,,,10.00,(read only)
        "Oak, Ann",511,00701,aoak,Micro A,9.00,90.00
        "Elm, Bo",512,00702,belm,Micro B,,
        "Student, Test",599,,0123456789abcdef0123456789abcdef01234567,Micro A,,
        """;

    [Fact]
    public void ACanvasGradebookKeepsItsIdentifyingColumnsAndNoMarks()
    {
        var list = Rosters.Read(Canvas);
        Assert.Equal("00701=Oak, Ann|00702=Elm, Bo", list.Students());
        Assert.Equal(["Student", "ID", "SIS User ID", "SIS Login ID", "Section"], list.Columns);
        Assert.Equal(["Oak, Ann", "511", "00701", "aoak", "Micro A"], list.Rows[0].Details);
    }

    [Fact]
    public void TheNotesNameTheColumnsTakenAndTheLinesSkipped()
    {
        List<string> notes = [];
        Rosters.Read(Canvas, notes: notes);
        Assert.Contains("Skipped line 3: not a student.", notes);
        Assert.Contains("Skipped line 6: the test student.", notes);
        Assert.Contains("Took the ids from \"SIS User ID\" and the names from \"Student\".", notes);
    }

    [Fact]
    public void AMissingSisIdLeavesTheIdsToCanvas() =>
        Assert.Equal("511=Oak, Ann|512=Elm, Bo", Rosters.Read(Canvas.Replace("00702", "")).Students());

    [Fact]
    public void BlackboardsUtf16IsReadWithoutItsPreviewUser()
    {
        var text = """
            "Last Name","First Name","Username","Student ID","Last Access","Availability","Total [Total Pts: 9] |77"
            "Oak","Ann","aoak","00701","2026-09-01 10:00:00","Yes","8.00"
            "Elm","Bo","belm","00702","","No",""
            "Ash_PreviewUser","Cy","cash_previewuser","","","Yes",""
            """.Replace(',', '\t');
        var list = Rosters.Read([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)]);
        Assert.Equal("00701=Ann Oak|00702=Bo Elm", list.Students());
        Assert.Equal(["Last Name", "First Name", "Username", "Student ID"], list.Columns);
    }

    [Theory]
    [InlineData(
        "Student;ID;SIS Login ID;Section;Quiz (4)\n Points Possible;;;;1,00\nOak, Ann;51;ao;A;0,50",
        "51=Oak, Ann",
        4
    )]
    [InlineData("LastName,FirstName,ID,SIS Login ID,Section\nOak,Ann,51,ao,A\nStudent,Test,52,x,A", "51=Ann Oak", 5)]
    [InlineData("name,canvas_user_id,user_id,login_id,sections,group_name\n\"Oak, Ann\",51,07,ao,A,", "51=Oak, Ann", 5)]
    [InlineData(
        "Student Name,Student ID,Student SIS ID,Email,Section Name\nAnn,51,07,a@u.test,A\nAnn,51,07,a@u.test,B",
        "07=Ann",
        5
    )]
    [InlineData(
        "First name,Surname,ID number,Institution,Email address,Course total (Real)\nAnn,Oak,,U,a@u.test,-",
        "a@u.test=Ann Oak",
        4
    )]
    [InlineData("Vorname,Nachname,ID-Nummer,E-Mail-Adresse,Gruppen\nAnn,Öhl,07,a@u.test,", "07=Ann Öhl", 5)]
    [InlineData("Prénom;Nom;Numéro d’identification;Adresse de courriel\nAnn;Oak;07;a@u.test", "07=Ann Oak", 4)]
    [InlineData("Nombre,Apellido(s),Dirección de correo,Grupos\nAnn,Oak Elm,a@u.test,", "a@u.test=Ann Oak Elm", 4)]
    [InlineData("OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#07,#ao,Oak,Ann,#", "07=Ann Oak", 4)]
    [InlineData(
        "Last Name,First Name,Email Address,Essay\nDate,,,1 May\nPoints,,,10\nOak,Ann,a@u.test,9",
        "a@u.test=Ann Oak",
        3
    )]
    public void OtherExportsGiveTheirStudentsAndColumns(string text, string students, int columns)
    {
        var list = Rosters.Read(text);
        Assert.Equal(students, list.Students());
        Assert.Equal(columns, list.Columns.Length);
    }

    [Fact]
    public void OurGradebookIsReadBackWithTheColumnsThatItCarries()
    {
        var list = Rosters.Read("studentId,name,Student,ID,SIS User ID,Tea played,Tea points\n51,'-Ann,Oak,51,07,1,80");
        Assert.Equal("51=-Ann", list.Students());
        Assert.Equal(["Student", "ID", "SIS User ID"], list.Columns);
    }
}
