using Microsoft.Playwright;
using SarRegNative.Cli;

namespace SarRegNative.Tests;

public sealed class PairReportTests(Browser browser) : IClassFixture<Browser>, IDisposable
{
    private const string Hostile =
        "</title></script><img src=x onerror=alert(1)>\"'&amp; {0}_aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa.tif";

    /// <summary>The mean difference between red and blue in the middle of a canvas, where the overlay's two images disagree.</summary>
    private const string Fringes = """
        canvas => {
          const data = canvas.getContext("2d").getImageData(canvas.width / 2 - 50, canvas.height / 2 - 50, 100, 100).data;
          return data.reduce((sum, red, i) => i % 4 ? sum : sum + Math.abs(red - data[i + 2]), 0) / 1e4;
        }
        """;

    private static readonly Lazy<string> Registered =
        new(() => Report(640, 480, MatrixTransform.FromAffine(0.96, -0.28, 90, 0.28, 0.96, -70)));

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_overlay_is_grey_after_and_fringed_before()
    {
        IPage page = await Open(Registered.Value);
        await Browser.Photograph(page, "report");
        Assert.StartsWith("Registered, to about 0.", await page.InnerTextAsync("h1"));
        Assert.Matches(@"Angle\s+16\.2\d+°", await page.InnerTextAsync("main")); // atan(0.28 / 0.96) is 16.26 degrees.
        await page.GetByText("Overlay", new() { Exact = true }).ClickAsync();
        double after = await page.Locator("#view").EvaluateAsync<double>(Fringes);
        await page.GetByText("Before", new() { Exact = true }).ClickAsync();
        Assert.InRange(await page.Locator("#view").EvaluateAsync<double>(Fringes), 2 * after, 255);
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task Every_view_and_the_zoom_work_by_keyboard()
    {
        IPage page = await Open(Registered.Value);
        HashSet<string> seen = [await View(page)];
        async Task Changes(params string[] keys)
        {
            foreach (string key in keys)
            {
                await page.Keyboard.PressAsync(key);
            }

            Assert.True(seen.Add(await View(page)), $"{string.Join(' ', keys)} showed nothing new");
        }

        await Changes("Tab", "ArrowRight"); // Before.
        await Changes("ArrowLeft", "Tab", "ArrowLeft"); // After, as an overlay.
        await Changes("ArrowLeft"); // The checkerboard.
        await Changes("Tab", "Tab", "Enter"); // The button that zooms in.
        await Changes("Tab", "Tab", "+");
        await Changes("ArrowDown");
        await Changes("Tab", "End"); // The most squares.
        await Changes("Tab", "Enter"); // The first crop.
        await Browser.Photograph(page, "report-checkerboard");
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task The_flicker_alternates_by_itself_unless_motion_is_unwanted()
    {
        IPage page = await Open(Registered.Value);
        await page.GetByText("Flicker", new() { Exact = true }).ClickAsync();
        await page.Locator("#second").WaitForAsync();
        await page.Locator("#first").WaitForAsync();
        await page.EmulateMediaAsync(new() { ReducedMotion = ReducedMotion.Reduce });
        await page.GetByText("Swipe", new() { Exact = true }).ClickAsync();
        await page.GetByText("Flicker", new() { Exact = true }).ClickAsync();
        Assert.Equal("0", await page.InputValueAsync("[name=amount]"));
        string still = await View(page);
        await page.PressAsync("#view", "Space");
        Assert.NotEqual(still, await View(page));
    }

    [Fact]
    public async Task A_hostile_name_is_text_and_fits_a_phone()
    {
        IPage page = await Open(Registered.Value, width: 360, ColorScheme.Dark);
        await Browser.Photograph(page, "report-phone");
        Assert.Equal($"Registered: {Hostile}", await page.TitleAsync());
        Assert.Equal(Hostile, await page.InnerTextAsync("header .name"));
        Assert.False(await Browser.ScrollsSideways(page));
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task A_failure_shows_its_reason_and_both_images()
    {
        RasterSource reference = new SimulatedScene(300, 300), sensed = new SimulatedScene(260, 200, new() { Seed = 2 });
        RegistrationResult result = Registrar.Register(reference, sensed);
        IPage page = await Open(PairReport.Render(reference, "june.tif", sensed, "elsewhere.tif", result));
        await Browser.Photograph(page, "report-failure");
        Assert.Equal("Not registered", await page.InnerTextAsync("h1"));
        Assert.Contains(result.Failure!.Message, await page.InnerTextAsync("header"));
        Assert.Equal(2, await page.Locator(".picture").CountAsync());
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task One_pixel_of_no_data_still_makes_a_page()
    {
        var nothing = new Raster(new[] { float.NaN }, 1, 1);
        await Open(PairReport.Render(nothing, "a", nothing, "b", Registrar.Register(nothing, nothing)));
        Assert.Empty(browser.Complaints);
    }

    [Fact]
    public async Task A_large_pair_has_aligned_crops_at_full_resolution_in_a_few_megabytes()
    {
        string report = Report(2360, 1200, MatrixTransform.FromAffine(1, 0, 37, 0, 1, -21));
        Assert.InRange(report.Length, 0, 5 << 20);
        IPage page = await Open(report);
        await page.GetByText("Overlay", new() { Exact = true }).ClickAsync();
        await page.Locator(".crops button").First.ClickAsync();
        await Browser.Photograph(page, "report-large");
        Assert.Equal(1 + 8, await page.Locator("image[data-role=aligned]").CountAsync());
        double after = await page.Locator(".crops canvas").Nth(2).EvaluateAsync<double>(Fringes);
        await page.GetByText("Before", new() { Exact = true }).ClickAsync();
        Assert.InRange(await page.Locator(".crops canvas").Nth(2).EvaluateAsync<double>(Fringes), 2 * after, 255);
    }

    private static string Report(int width, int height, Transform truth)
    {
        Raster reference = new SimulatedScene(width, height, new() { Looks = 16 }).ToRaster();
        Raster sensed = new SimulatedScene(width, height, new() { Looks = 16, SpeckleSeed = 1, View = truth }).ToRaster();
        return PairReport.Render(reference, "june.tif", sensed, Hostile, Registrar.Register(reference, sensed));
    }

    private static Task<string> View(IPage page) =>
        page.Locator("#view").EvaluateAsync<string>("canvas => canvas.toDataURL('image/jpeg', 0.1)");

    private async Task<IPage> Open(string report, int width = 1200, ColorScheme colours = ColorScheme.Light)
    {
        await File.WriteAllTextAsync(folder["report.html"], report);
        IPage page = await browser.Open(folder["report.html"], width, colours);
        await page.Locator("#view").WaitForAsync();
        return page;
    }
}
