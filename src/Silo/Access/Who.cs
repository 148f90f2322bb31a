namespace AgdMarket.Silo.Access;

/// <summary>Who may call a route. Those about a market or a course take it from the route's <c>{id}</c>.</summary>
internal enum Who
{
    /// <summary>Everybody. A key that is sent is not looked at.</summary>
    Anyone,

    /// <summary>Everybody, but the answer depends on whether the key is the admin's or a teacher's.</summary>
    AnyoneOrAdmin,

    /// <summary>
    /// Everybody, but a course's game takes the key of one of its students, which the handler checks.
    /// </summary>
    AnyoneOrStudent,

    /// <summary>
    /// Everybody for an example, and the admin or any teacher for a game, whose file tells its buyers and shocks.
    /// </summary>
    ExampleReader,

    /// <summary>The holder of the admin key.</summary>
    Admin,

    /// <summary>The admin, or the teacher of any course, within a course's limits.</summary>
    AnyTeacher,

    /// <summary>The course's teacher, or the admin.</summary>
    Teacher,

    /// <summary>A student of the course.</summary>
    Student,

    /// <summary>The market's host, its course's teacher, or the admin.</summary>
    Host,

    /// <summary>The market's host, the admin, or the player of a one-player game.</summary>
    HostOrSoloPlayer,

    /// <summary>Everybody who knows the market's id. A key decides what she sees, and a wrong one is refused.</summary>
    Viewer,

    /// <summary>A player who holds a seat in the market.</summary>
    Player,

    /// <summary>
    /// Whoever sends a key, which the handler must pass to the market to be checked there. It saves a call to the
    /// market for prices, which are most of a class's requests.
    /// </summary>
    PlayerCheckedByMarket,

    /// <summary>What a route gets when it declares nothing.</summary>
    Nobody,
}
