using System.Text.RegularExpressions;

namespace AgdMarket.Formats.Rosters;

/// <summary>The headers that class lists use, compared without case, spaces or punctuation.</summary>
internal static partial class HeaderWords
{
    private const string MoodleNumbers =
        "idnumber idnummer numérodidentification númerodeid númerodeidentificação codiceidentificativo numerid";

    private const string MoodleEmails =
        "emailaddress emailadresse emailadres adressedecourriel direccióndecorreo direcciónemail endereçodeemail "
        + "indirizzoemail epostadress epostadresse sähköpostiosoite адресэлектроннойпочты メールアドレス 电子邮件地址";

    private static readonly Dictionary<string, ColumnKind> Kinds = new (ColumnKind Kind, string Words)[]
    {
        (
            ColumnKind.StudentNumber,
            MoodleNumbers
                + " sisuserid studentsisid sisid orgdefinedid studentid studentids studentnumber studentno studentnr "
                + "studentnum studentidnumber studentcode idno matric matricno matricnumber matriculationnumber "
                + "registrationnumber regno rollno rollnumber candidatenumber matrikelnummer matrikelnr matrnr "
                + "studentnummer numéroétudiant numérodétudiant matricule matrícula matricula matricola sid uin pid "
                + "uid emplid opiskelijanumero numeralbumu 学号 学籍番号 학번"
        ),
        (ColumnKind.OtherId, "id ids number userid canvasuserid canvasid integrationid identifier"),
        (
            ColumnKind.Username,
            "username usernames user login loginid loginname sisloginid netid anmeldename benutzername "
                + "nomdutilisateur identifiant nombredeusuario usuario gebruikersnaam identificaçãodeusuário "
                + "nomedeusuário användarnamn логин"
        ),
        (
            ColumnKind.Email,
            MoodleEmails
                + " email emails emailaddresses emailid mail studentemail studentemailaddress schoolemail "
                + "universityemail courriel adresseemail correo correoelectrónico direcciondecorreo epost adresemail"
        ),
        (
            ColumnKind.FullName,
            "name names fullname student students studentname studentnames studentfullname displayname sortablename "
                + "lastfirst lastnamefirstname firstnamelastname firstnamesurname participant learner pupil nom "
                + "nombre nombres nome naam namn navn nomcomplet nombrecompleto nomecompleto vollständigername "
                + "volledigenaam étudiant estudiante alumno aluno studente фио 姓名 氏名 이름"
        ),
        (
            ColumnKind.FirstName,
            "firstname firstnames first givenname givennames forename forenames studentfirstname vorname prénom "
                + "prenom voornaam förnamn fornavn etunimi imię имя 名"
        ),
        (
            ColumnKind.LastName,
            "lastname last surname familyname studentlastname nachname familienname nomdefamille apellido apellidos "
                + "sobrenome apelido cognome achternaam efternamn etternavn efternavn sukunimi nazwisko фамилия 姓"
        ),
        (
            ColumnKind.Section,
            "section sections sectionname sectionid secciones group groups groupname class tutorial rootaccount "
                + "childcourseid gruppe gruppen groupe groupes grupo grupos gruppi groep groepen"
        ),
        (ColumnKind.Role, "role roles rolle rollen rôle rôles rol"),
    }
        .SelectMany(entry => entry.Words.Split(' ').Select(word => KeyValuePair.Create(word, entry.Kind)))
        .ToDictionary();

    public static ColumnKind KindOf(string header)
    {
        if (header.Any(letter => letter == '@' || char.IsDigit(letter)))
        {
            return ColumnKind.Other;
        }

        if (Kinds.TryGetValue(Key(header), out var kind) || Kinds.TryGetValue(Key(header.Split('(')[0]), out kind))
        {
            return kind;
        }

        return LocalId().IsMatch(header) && !IsAboutOthers(header) ? ColumnKind.OtherId : ColumnKind.Other;
    }

    /// <summary>Whether a header rules its column out as the students' ids, whatever its cells look like.</summary>
    public static bool IsAboutOthers(string header) => NotTheStudentsId().IsMatch(header);

    /// <summary>Whether Canvas, Blackboard, Brightspace, Moodle or Google Classroom wrote these headers.</summary>
    public static bool AreOfAnExport(string[] headers, ColumnKind[] kinds)
    {
        var keys = headers.Select(Key).ToHashSet();
        var hasBothNames = kinds.Contains(ColumnKind.FirstName) && kinds.Contains(ColumnKind.LastName);
        return keys.Overlaps(["sisloginid", "sisuserid", "studentsisid", "canvasuserid"])
            || keys.Overlaps(["orgdefinedid", "endoflineindicator"])
            || keys.IsSupersetOf(["student", "id", "section"])
            || keys.IsSupersetOf(["identifier", "fullname"])
            || (hasBothNames && kinds.Contains(ColumnKind.Username))
            || (hasBothNames && keys.Overlaps($"{MoodleNumbers} {MoodleEmails}".Split(' ')));
    }

    public static string Key(string header) => string.Concat(header.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>An institution's own id, such as "Campus ID".</summary>
    [GeneratedRegex(@"^\p{L}+([ _-](?i:id)|(?<=\p{Ll})ID)$")]
    private static partial Regex LocalId();

    [GeneratedRegex(
        @"course|class|section|group|team|term|assign|quiz|exam|advis|teacher|tutor|instructor|parent|guardian|phone"
            + @"|mobil|\btel|birth|\bdob\b|geb|date|access|download|national|passport|\btax|ssn|social|zip|post"
            + "|grade|score|point|mark|total|link|key|password",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex NotTheStudentsId();
}
