using AgdMarket.Core.Courses;
using AgdMarket.Formats;
using ClosedXML.Excel;

namespace AgdMarket.Tests.Files;

public class RosterReaderTests
{
    [Theory]
    [InlineData("Ann Oak", "Ann Oak=Ann Oak")]
    [InlineData("007\r\n\r\n008\r\n", "007=007|008=008")]
    [InlineData("Oak, Ann\nde la Paz, Bo\nCy", "Oak, Ann=Oak, Ann|de la Paz, Bo=de la Paz, Bo|Cy=Cy")]
    [InlineData("Name\nOak, Ann", "Oak, Ann=Oak, Ann")]
    [InlineData("Email\na@u.test", "a@u.test=a@u.test")]
    [InlineData("a@u.test; b@u.test", "a@u.test=a@u.test|b@u.test=b@u.test")]
    [InlineData("Ann Oak\nb@u.test\nc@u.test", "Ann Oak=Ann Oak|b@u.test=b@u.test|c@u.test=c@u.test")]
    [InlineData("Team 1\nAnn\nbo2\ncy3", "Team 1=Team 1|Ann=Ann|bo2=bo2|cy3=cy3")]
    [InlineData("\"Oak, Ann\" <a@u.test>, b@u.test; Cy <c@u.test>", "a@u.test=Oak, Ann|b@u.test=b@u.test|c@u.test=Cy")]
    [InlineData("007,Ann Oak\n008,Bo Elm", "007=Ann Oak|008=Bo Elm")]
    [InlineData("00701 Ann Oak\n00702 Elm, Bo", "00701=Ann Oak|00702=Elm, Bo")]
    [InlineData("Oak, Ann\t00701\nElm, Bo\t00702\tlate", "00701=Oak, Ann|00702=Elm, Bo")]
    [InlineData("Oak, Ann, a@u.test\nBo Elm, b@u.test", "a@u.test=Oak, Ann|b@u.test=Bo Elm")]
    [InlineData("aoak, Ann Oak\nbelm, Bo Elm", "aoak=Ann Oak|belm=Bo Elm")]
    [InlineData("1\tAnn\tOak\ts0701\tStudent\n2\tBo\tElm\ts0702\tStudent", "s0701=Ann Oak|s0702=Bo Elm")]
    [InlineData("Micro, autumn\n\nStudent No.;Name\n=\"007\";Ann\nTotal: 1;", "007=Ann")]
    [InlineData("Azonosító,Név\n00701,Ann Oak", "00701=Ann Oak")]
    [InlineData("Course:,Micro\nName,Kennung\nAnn,00701", "00701=Ann")]
    [InlineData("Student,Name\naoak,Ann", "aoak=Ann")]
    [InlineData("Ann\nStudent\nBo", "Ann=Ann|Student=Student|Bo=Bo")]
    [InlineData("ID,Name,Email\n---,---\n1,Ann,a@u.test\n2,Bo,\nTotal,2", "1=Ann|2=Bo")]
    [InlineData("Name,Phone,Mark\nAnn,5550100,80", "Ann=Ann")]
    [InlineData("ID,Name,Role\n7,Ann,Student\n9,Bo,Teacher", "7=Ann")]
    [InlineData("studentId,name,link\n007,Ann,http://localhost/#key", "007=Ann")]
    public void PastedTextGivesItsStudents(string text, string students) =>
        Assert.Equal(students, Rosters.Read(text).Students());

    [Fact]
    public void APlainTableKeepsOnlyItsOtherIdentifyingColumns()
    {
        var list = Rosters.Read("ID,Name,Born,Email,Section,Mark\n007,Ann,2001-02-03,a@u.test,A,80");
        Assert.Equal(["Email", "Section"], list.Columns);
        Assert.Equal(["a@u.test", "A"], list.Rows[0].Details);
    }

    [Theory]
    [InlineData("badge", "alias")]
    [InlineData("3", "2")]
    public void ColumnsAreChosenByHeaderOrPosition(string id, string name) =>
        Assert.Equal("x=Annie", Rosters.Read("ID,Alias,Badge\n7,Annie,x", new(id, name)).Students());

    [Fact]
    public void ARepeatedRowIsTakenOnceWithANote()
    {
        List<string> notes = [];
        Assert.Equal("7=Ann", Rosters.Read("id,name\n7,Ann\n7,Ann", notes: notes).Students());
        Assert.Contains("Skipped line 3: a repeat of an earlier student.", notes);
    }

    [Theory]
    [InlineData(" \n", "list is empty")]
    [InlineData("ID,Name", "list has no students")]
    [InlineData("ID,Name\n7,Ann\n,Bo", "line 3: \"Bo\" has no id in \"ID\"")]
    [InlineData("00701,Ann\n,Bo", "line 2: \"Bo\" has no id in column 1")]
    [InlineData("ID,Name\n7,Ann\n7,Bo", "line 3: \"7\" is also the id of another student, on line 2")]
    [InlineData("Name,Section\nAnn,A\nAnn,B", "line 3: \"Ann\" is also the id")]
    [InlineData("ID,Name\n1.23E+09,Ann", "line 2: a spreadsheet has turned an id into \"1.23E+09\"")]
    [InlineData("Student,ID,SIS User ID\nAnn,5,1.2E+09\nBo,6,1.2E+09", "line 2: a spreadsheet has turned")]
    [InlineData("Name,ID\nOak, Ann,7", "line 2 has more cells than the header")]
    [InlineData("Ann, Bo, Cy", "line 1: put each student on a line")]
    [InlineData("<html><table>", "is not a table")]
    public void AFaultyListIsRefusedWithItsPlace(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Rosters.Read(text)).Message);

    [Fact]
    public void OneStudentTooManyIsRefused()
    {
        var text = string.Join('\n', Enumerable.Range(1, ClassList.MostStudents + 1));
        Assert.Contains("line 5001: a course holds", Assert.Throws<InputException>(() => Rosters.Read(text)).Message);
    }

    [Theory]
    [InlineData(701, "00000000", "00000701")]
    [InlineData(701, "\"S\"00\\-000", "S00-701")]
    [InlineData(123456789012, "General", "123456789012")]
    [InlineData(12000000, "0.0E+00", "12000000")]
    public void AWorkbooksIdKeepsTheDigitsOfItsFormat(double stored, string format, string id)
    {
        using var book = new XLWorkbook();
        book.AddWorksheet("Read me").Cell("A1").Value = "Autumn 2026";
        var sheet = book.AddWorksheet("Class");
        sheet.Cell("B2").InsertData(new object[][] { ["ID", "Name"], [stored, "Ann"] });
        sheet.Cell("B3").Style.NumberFormat.Format = format;
        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        Assert.Equal($"{id}=Ann", Rosters.Read(bytes.ToArray()).Students());
    }
}
