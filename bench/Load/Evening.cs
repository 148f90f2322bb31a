using System.Diagnostics;
using System.Net;

namespace AgdMarket.Load;

/// <summary>
/// The people of a course before a deadline: those who play, those who look at their page, and the teacher.
/// </summary>
internal sealed class Evening(Course course, int playing) : IAsyncDisposable
{
    private static readonly TimeSpan PagePeriod = TimeSpan.FromSeconds(0.1);
    private static readonly TimeSpan GradebookPeriod = TimeSpan.FromSeconds(10);

    private readonly CancellationTokenSource _stop = new();
    private readonly Attempt?[] _running = new Attempt?[playing];
    private Task _working = Task.CompletedTask;

    /// <summary>The requests that are sent from now on count here.</summary>
    public EveningTally Tally { get; set; } = new();

    public Attempt[] Running => [.. _running.OfType<Attempt>()];

    /// <summary>
    /// The players arrive evenly over a time. If that is shorter than a game, they end their first attempts early, so
    /// that from then on attempts end at an even rate.
    /// </summary>
    public void Start(TimeSpan arrivals)
    {
        Task Arrive(int student)
        {
            var share = (double)student / playing;
            var wait = arrivals * share;
            return Play(student, wait, firstLength: arrivals - wait + (Course.GameLength * share));
        }

        _working = Task.WhenAll([
            .. Enumerable.Range(0, playing).Select(Arrive),
            Repeat(PagePeriod, () => Tally.Pages.Time(() => course.PageOf(Random.Shared.Next(course.Students)))),
            Repeat(GradebookPeriod, () => Tally.Gradebooks.Time(course.Gradebook)),
        ]);
    }

    /// <summary>Waits for the last requests to be answered. It throws if any but a price has failed.</summary>
    public async Task Stop()
    {
        await _stop.CancelAsync();
        await _working;
    }

    public async ValueTask DisposeAsync()
    {
        await Stop().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _stop.Dispose();
    }

    private async Task Repeat(TimeSpan period, Func<Task> request)
    {
        while (await Wait(period))
        {
            await request();
        }
    }

    /// <summary>Returns false if the evening is over.</summary>
    private async Task<bool> Wait(TimeSpan time)
    {
        await Task.Delay(time, _stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return !_stop.IsCancellationRequested;
    }

    private async Task Play(int student, TimeSpan wait, TimeSpan firstLength)
    {
        await Wait(wait);
        for (var length = firstLength; !_stop.IsCancellationRequested; length = TimeSpan.MaxValue)
        {
            await Tally.Pages.Time(() => course.PageOf(student));
            var starts = Tally.Starts;
            var asked = Stopwatch.GetTimestamp();
            await using var attempt = await course.NewAttempt(student);
            await attempt.Follow();
            await attempt.Resume();
            starts.AddSince(asked);

            _running[student] = attempt;
            await SetPrices(attempt, length);
            _running[student] = null;
            if (!_stop.IsCancellationRequested)
            {
                await Tally.Debriefs.Time(attempt.Debrief);
            }
        }
    }

    private async Task SetPrices(Attempt attempt, TimeSpan length)
    {
        var clock = Stopwatch.StartNew();
        await Wait(Player.PricePeriod * Random.Shared.NextDouble());
        using var timer = new PeriodicTimer(Player.PricePeriod);
        using var stopping = _stop.Token.Register(timer.Dispose);
        while (!attempt.HasFinished && !_stop.IsCancellationRequested)
        {
            if (clock.Elapsed >= length && length < Course.GameLength - Player.PricePeriod)
            {
                await attempt.End();
                return;
            }

            var tally = Tally;
            try
            {
                await tally.Prices.Time(attempt.SetPrice);
            }
            catch (HttpRequestException refused)
            {
                // The game may have ended before its last frame has come.
                var isOver = clock.Elapsed > Course.GameLength - Player.PricePeriod;
                if (refused.StatusCode != HttpStatusCode.Conflict || !isOver)
                {
                    tally.CountRefusal();
                }
            }

            await timer.WaitForNextTickAsync(CancellationToken.None);
        }
    }
}

/// <summary>What became of the requests that were sent in one period.</summary>
internal sealed class EveningTally
{
    private int _refused;

    public Durations Prices { get; } = new();

    /// <summary>From asking for an attempt until its first frame has come and its clock runs.</summary>
    public Durations Starts { get; } = new();

    public Durations Debriefs { get; } = new();

    public Durations Pages { get; } = new();

    public Durations Gradebooks { get; } = new();

    public void CountRefusal() => Interlocked.Increment(ref _refused);

    public void Report(Trial trial)
    {
        trial.Note("Prices sent", Prices.Count + _refused);
        Prices.Report(trial, "Acknowledged");
        trial.Note("Never acknowledged", _refused);
        trial.Note("Attempts started", Starts.Count);
        Starts.Report(trial, "Starting an attempt");
        Debriefs.Report(trial, "A debrief");
        Pages.Report(trial, "A student's page");
        Gradebooks.Report(trial, "The gradebook");
    }
}
