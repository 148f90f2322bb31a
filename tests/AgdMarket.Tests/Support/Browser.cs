using Microsoft.Playwright;

[assembly: AssemblyFixture(typeof(Browser))]

namespace AgdMarket.Tests.Support;

/// <summary>An installed Chromium, started when a test first needs it.</summary>
public sealed class Browser : IAsyncDisposable
{
    private const int HangMilliseconds = 60_000;

    private static readonly string[] Names =
    [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        "chrome.exe",
    ];

    private readonly Lazy<Task<(IPlaywright Driver, IBrowser Chromium)>> _started = new(Start);

    public async ValueTask DisposeAsync()
    {
        if (_started is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            var (driver, chromium) = await _started.Value;
            await chromium.DisposeAsync();
            driver.Dispose();
        }
    }

    /// <summary>
    /// A page in a profile of its own. Unless it is <paramref name="animated"/> it asks for reduced motion, since
    /// drawing sixty frames a second without a graphics card takes most of a core.
    /// </summary>
    internal async Task<Tab> Open(string url, bool phone = false, bool animated = false, string? timeZone = null)
    {
        SlowAttribute.Require("a browser");
        var chromium = (await _started.Value).Chromium;
        var context = await chromium.NewContextAsync(
            new()
            {
                ViewportSize = phone ? new() { Width = 360, Height = 740 } : new() { Width = 1280, Height = 800 },
                ColorScheme = phone ? ColorScheme.Dark : ColorScheme.Light,
                ReducedMotion = animated ? ReducedMotion.NoPreference : ReducedMotion.Reduce,
                TimezoneId = timeZone,

                // The layout is the same, with a quarter of the pixels to paint.
                DeviceScaleFactor = 0.5f,
            }
        );
        context.SetDefaultTimeout(HangMilliseconds);
        return await Tab.Open(context, url);
    }

    private static async Task<(IPlaywright, IBrowser)> Start()
    {
        var path = Programs.Find(
            "Chromium is missing: install it, or set AGDMARKET_CHROMIUM.",
            Environment.GetEnvironmentVariable("AGDMARKET_CHROMIUM") is { } given ? [given] : Names
        );
        Assertions.SetDefaultExpectTimeout(HangMilliseconds);
        var driver = await Playwright.CreateAsync();

        // Without a graphics card, Chromium would imitate one at great cost.
        string[] switches = ["--disable-quic", "--disable-gpu", "--disable-software-rasterizer"];
        var chromium = await driver.Chromium.LaunchAsync(new() { ExecutablePath = path, Args = switches });
        return (driver, chromium);
    }
}
