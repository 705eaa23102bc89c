using Microsoft.VisualBasic.FileIO;
using SarRegNative.IO;

namespace SarRegNative.Tests;

/// <summary>A folder with a reference, <c>june.tif</c>, in which batches are run.</summary>
internal sealed class TimeSeries : IDisposable
{
    private const int Side = 256;

    private readonly TempFolder folder = new();

    public TimeSeries() => Add("june.tif", 0);

    public string Path => folder.Path;

    public string this[string name] => folder[name];

    /// <summary>Writes an image of the reference's ground, whose pixels must move right by <paramref name="shift"/>.</summary>
    public string Add(string name, int shift) => Write(
        name,
        new SimulatedScene(Side, Side, new() { SpeckleSeed = shift, Looks = 16, View = MatrixTransform.FromAffine(1, 0, shift, 0, 1, 0) }));

    public string AddBlank(string name) => Write(name, new Raster(Side, Side));

    public Ran Batch(params string[] arguments) => Ran.Of(Sarreg.Path, ["batch", .. arguments], folder: Path);

    /// <summary>The summary's rows by column, read by a parser that is not the product's.</summary>
    public List<Dictionary<string, string>> Summary(string output = "out")
    {
        using var parser = new TextFieldParser(folder[$"{output}/summary.csv"]) { Delimiters = [","], TrimWhiteSpace = false };
        string[] header = parser.ReadFields()!;
        List<Dictionary<string, string>> rows = [];
        while (parser.ReadFields() is { } cells)
        {
            Assert.Equal(header.Length, cells.Length);
            rows.Add(header.Zip(cells).ToDictionary());
        }

        return rows;
    }

    public string[] Column(string title, string output = "out") => [.. Summary(output).Select(row => row[title])];

    public int[] Shifts(string output = "out") =>
        Array.ConvertAll(
            Column("shift_x", output), cell => (int)Math.Round(double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture)));

    /// <summary>Asserts that two folders have the same files at every depth, and the same outputs but for their timings.</summary>
    public void AssertSame(string expected, string actual)
    {
        string[] Listing(string name) => [.. Directory.GetFileSystemEntries(folder[name], "*", System.IO.SearchOption.AllDirectories)
            .Select(path => System.IO.Path.GetRelativePath(folder[name], path)).Order(StringComparer.Ordinal)];
        byte[] Content(string path) => path.EndsWith(".json", StringComparison.Ordinal)
            ? System.Text.Encoding.UTF8.GetBytes((ResultFile.Read(path) with { Timings = default }).ToJson())
            : File.ReadAllBytes(path);
        Assert.Equal(Listing(expected), Listing(actual));
        Assert.All(
            Directory.GetFiles(folder[expected]),
            path => Assert.Equal(Content(path), Content(folder[$"{actual}/{System.IO.Path.GetFileName(path)}"])));
    }

    public static void WaitUntil(Func<bool> condition, string what) =>
        Assert.True(SpinWait.SpinUntil(condition, TimeSpan.FromMinutes(3)), $"Gave up waiting until {what}.");

    public void Dispose() => folder.Dispose();

    private string Write(string name, RasterSource image)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(folder[name])!);
        RasterFile.Write(folder[name], image, new() { Overwrite = true });
        return name;
    }
}
