namespace AgdMarket.Core.Courses;

/// <summary>One student's course, as she and her teacher see it.</summary>
/// <param name="CourseName">The course's name.</param>
/// <param name="Number">What routes know her by.</param>
/// <param name="Name">Her name in the teacher's list.</param>
/// <param name="Nickname">What the projector calls her.</param>
/// <param name="HasChosenNickname">Whether that is her own choice.</param>
/// <param name="Now">The server's time, by which dates count.</param>
/// <param name="LiveGames">The games that she can join now.</param>
/// <param name="Homework">The assignments, by her deadline.</param>
/// <param name="Results">The live games that have finished, oldest first.</param>
internal sealed record StudentPage(
    string CourseName,
    int Number,
    string Name,
    string Nickname,
    bool HasChosenNickname,
    DateTimeOffset Now,
    OpenGame[] LiveGames,
    StudentHomework[] Homework,
    StudentResult[] Results
);

/// <summary>A course's live game that has not finished.</summary>
/// <param name="Id">The id of its market.</param>
/// <param name="Title">Its column in the gradebook.</param>
/// <param name="JoinCode">The code to join it by.</param>
internal sealed record OpenGame(string Id, string Title, string JoinCode);

/// <summary>An assignment as it stands for one student.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Title">Its title.</param>
/// <param name="Days">How many days its game lasts.</param>
/// <param name="Opens">When attempts may begin. It is absent if they may at once.</param>
/// <param name="Due">Her deadline.</param>
/// <param name="IsExtended">Whether that is later than the others'.</param>
/// <param name="ExtraAttempts">How many more attempts she has been given than the others.</param>
/// <param name="AttemptsLeft">How many new attempts she may start before the deadline.</param>
/// <param name="Points">Those of her best attempt.</param>
/// <param name="Attempts">Her attempts, oldest first.</param>
internal sealed record StudentHomework(
    string Id,
    string Title,
    double Days,
    DateTimeOffset? Opens,
    DateTimeOffset Due,
    bool IsExtended,
    int ExtraAttempts,
    int AttemptsLeft,
    double? Points,
    StudentAttempt[] Attempts
);

/// <summary>One attempt at homework, as it stood when it last stopped.</summary>
/// <param name="MarketId">The id of its market.</param>
/// <param name="PlayerId">Her id there, which its debrief takes.</param>
/// <param name="Started">When she began it.</param>
/// <param name="IsOver">Whether it has finished, or her deadline has passed.</param>
/// <param name="Day">How far she got.</param>
/// <param name="Points">They are absent if she has set no price.</param>
internal sealed record StudentAttempt(
    string MarketId,
    string? PlayerId,
    DateTimeOffset Started,
    bool IsOver,
    double Day,
    double? Points
);

/// <summary>How one student did in a live game.</summary>
/// <param name="Id">The id of its market.</param>
/// <param name="Title">Its column in the gradebook.</param>
/// <param name="Date">When it was opened.</param>
/// <param name="PlayerId">Her id there, which its debrief takes. It is absent if she had no seat.</param>
/// <param name="Played">Whether she set a price.</param>
/// <param name="Points">They are absent if she set none, or was removed.</param>
internal sealed record StudentResult(
    string Id,
    string Title,
    DateTimeOffset Date,
    string? PlayerId,
    bool Played,
    double? Points
);
