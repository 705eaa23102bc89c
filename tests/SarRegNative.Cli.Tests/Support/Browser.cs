using Microsoft.Playwright;

namespace SarRegNative.Tests;

/// <summary>One Chromium for a class of tests, started by the first that needs it. It only opens files.</summary>
public sealed class Browser : IAsyncDisposable
{
    private static readonly string[] Quiet =
        ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--no-first-run"];

    private IPlaywright? playwright;
    private IBrowser? chromium;

    /// <summary>Script errors, dialogs and requests for anything but the last page opened.</summary>
    public List<string> Complaints { get; private set; } = [];

    /// <summary>Saves a picture of the page in screenshots/ beside the tests, for people to look at.</summary>
    public static Task Photograph(IPage page, string name) =>
        page.ScreenshotAsync(new() { Path = Path.Combine(AppContext.BaseDirectory, "screenshots", $"{name}.png"), FullPage = true });

    public static Task<bool> ScrollsSideways(IPage page) =>
        page.EvaluateAsync<bool>("document.documentElement.scrollWidth > document.documentElement.clientWidth");

    public async Task<IPage> Open(string file, int width = 1200, ColorScheme colours = ColorScheme.Light)
    {
        string program = Needs.Program("chromium"), address = new Uri(file).AbsoluteUri;
        playwright ??= await Playwright.CreateAsync();
        chromium ??= await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Quiet });
        IPage page = await chromium.NewPageAsync(
            new() { ViewportSize = new() { Width = width, Height = 800 }, Offline = true, ColorScheme = colours });
        List<string> complaints = Complaints = [];
        page.PageError += (_, error) => complaints.Add(error);
        page.Dialog += (_, dialog) => complaints.Add(dialog.Message);
        page.Console += (_, message) => complaints.AddRange(message.Type == "error" ? [message.Text] : []);
        page.Request += (_, request) =>
            complaints.AddRange(request.Url == address || request.Url.StartsWith("data:", StringComparison.Ordinal) ? [] : [request.Url]);
        await page.GotoAsync(address);
        return page;
    }

    public async ValueTask DisposeAsync()
    {
        await (chromium?.DisposeAsync() ?? default);
        playwright?.Dispose();
    }
}
