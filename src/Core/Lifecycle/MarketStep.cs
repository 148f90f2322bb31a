namespace AgdMarket.Core.Lifecycle;

/// <summary>What a loaded market does next by itself. The first of these that applies is taken.</summary>
internal enum MarketStep
{
    /// <summary>It is running, and has reached its last day.</summary>
    Finish,

    /// <summary>It is homework whose deadline has come. It finishes, unless the course has moved that.</summary>
    MeetDeadline,

    /// <summary>It is homework that is running, and its player has gone.</summary>
    PauseForAbsence,

    /// <summary>The day of a new good has come.</summary>
    AdmitGoods,

    /// <summary>Its clock has stopped on a later day than the one that is stored.</summary>
    StoreDay,

    /// <summary>It is running, or its last frame is not final. It briefs and polls its agents first.</summary>
    TakeFrame,

    /// <summary>It has stopped, and its course has yet to store its marks.</summary>
    ReportMarks,

    /// <summary>There is nothing to do until somebody asks for something.</summary>
    Rest,
}
