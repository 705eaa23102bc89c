using System.Diagnostics;
using System.Text.Json;
using SarRegNative.IO;

namespace SarRegNative.Tests;

/// <summary>
/// Tests <c>register</c>, <c>apply</c>, <c>transform-points</c> and <c>info</c> on one georeferenced pair, registered once.
/// </summary>
public sealed class FileCommandTests(FileCommandTests.Pair pair) : IClassFixture<FileCommandTests.Pair>, IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_result_has_the_true_transform_and_the_error_of_the_georeferencing()
    {
        JsonElement printed = JsonElement.Parse(pair.Registered.Expect(0).Output);

        Assert.Equal(File.ReadAllText(pair["result.json"]), pair.Registered.Output);
        Assert.DoesNotContain("registering", pair.Registered.Error);
        Assert.InRange(ResultFile.Read(pair["result.json"]).Transform!.Apply(new(128, 128)).DistanceTo(new(137, 122)), 0, 0.5);
        Assert.Equal(90, printed.GetProperty("shift").GetProperty("east").GetDouble(), 5.0);
        Assert.Equal(60, printed.GetProperty("shift").GetProperty("north").GetDouble(), 5.0);
        Assert.True(File.ReadAllLines(pair["ties.csv"]).Length > printed.GetProperty("quality").GetProperty("tiePoints").GetInt32());
        Assert.Contains("m east", File.ReadAllText(pair["report.html"]));
    }

    [Fact]
    public void Apply_writes_what_register_wrote()
    {
        Ran ran = Sarreg.Run("apply", pair["result.json"], pair["sensed.tif"], "-o", folder["again.tif"], "--threads", "3");

        Assert.Empty(ran.Expect(0).Error);
        Assert.Equal(File.ReadAllBytes(pair["aligned.tif"]), File.ReadAllBytes(folder["again.tif"]));
    }

    [Fact]
    public void Georeference_only_moves_the_grid_to_the_true_place()
    {
        Sarreg.Run("apply", pair["result.json"], pair["sensed.tif"], "-o", folder["placed.tif"], "--georeference-only").Expect(0);
        using RasterFile placed = RasterFile.Open(folder["placed.tif"]);

        Assert.Equal(RasterFile.Read(pair["sensed.tif"]).Pixels.ToArray(), placed.ToRaster().Pixels.ToArray());
        Assert.InRange(placed.Georeference!.ToMap(new(128, 128)).DistanceTo(new(501_375, 3_998_775)), 0, 5);
    }

    [Fact]
    public void Points_keep_their_columns_and_gain_their_mapped_positions()
    {
        string result = Path.Combine(Needs.Repository(), "tests", "SarRegNative.IO.Tests", "Samples", "schema1-translation.json");
        Ran Map(params string[] flags) =>
            Ran.Of(Sarreg.Path, ["transform-points", result, "-", .. flags], "Name;X;Y\r\n=a;1,5;10\r\n\r\nb;;\r\n").Expect(0);

        Assert.Equal("Name,X,Y,mapped_x,mapped_y\n'=a,1.5,10,4.5,8\nb,,,,\n", Map().Output);
        Assert.Contains("1.5,10,-1.5,12\n", Map("--inverse").Output);
    }

    [Fact]
    public void Names_in_any_code_page_come_out_as_they_went_in()
    {
        // In Shift JIS, the second bytes of these letters are those of a backslash and a no-break space.
        byte[] name = [0x83, 0x5C, 0x82, 0xA0];
        File.WriteAllBytes(folder["a.csv"], [.. "x,y,name\r\n1,2,"u8, .. name]);
        string result = Path.Combine(Needs.Repository(), "tests", "SarRegNative.IO.Tests", "Samples", "schema1-translation.json");
        using Process process = Ran.Start(Sarreg.Path, ["transform-points", result, folder["a.csv"]]);
        using var output = new MemoryStream();
        process.StandardOutput.BaseStream.CopyTo(output);

        Assert.Equal([.. "x,y,name,mapped_x,mapped_y\n1,2,"u8, .. name, .. ",4,0\n"u8], output.ToArray());
    }

    [Theory]
    [InlineData("june.img", "june.dat")]
    [InlineData("june.hdr", "june.img")]
    public void Apply_spares_the_header_and_the_data_of_an_image_that_was_registered(string registered, string output)
    {
        RasterFile.Write(folder["june.img"], new Raster(9, 9));
        string header = File.ReadAllText(folder["june.hdr"]);
        File.WriteAllText(folder["a.json"], pair.Registered.Output.Replace("reference.tif", registered));
        Ran ran = Ran.Of(Sarreg.Path, ["apply", "a.json", pair["sensed.tif"], "-o", output, "--overwrite"], folder: folder.Path);

        Assert.Contains("never overwritten", ran.Expect(2).Error);
        Assert.Equal(header, File.ReadAllText(folder["june.hdr"]));
    }

    [Fact]
    public void Apply_warns_when_it_interpolates_classes()
    {
        RasterFile.Write(folder["mask.tif"], new Raster(Enumerable.Range(0, 4096).Select(i => 1f + i / 2000).ToArray(), 64, 64));

        Assert.Contains(
            "--resampling nearest", Sarreg.Run("apply", pair["result.json"], folder["mask.tif"], "-o", folder["a.tif"]).Expect(0).Error);
    }

    [Fact]
    public void Info_says_how_a_file_is_understood()
    {
        string said = Sarreg.Run("info", pair["sensed.tif"], "--nodata", "-9999").Expect(0).Output;

        Assert.All(["256 x 256", "Float32", "amplitude (assumed)", "-9999 (stated)", "EPSG:32630"], part => Assert.Contains(part, said));
        Assert.Contains(Backends.Default, Sarreg.Run("info").Expect(0).Output);
    }

    [Fact]
    public void Without_GDAL_the_error_says_that_it_would_help()
    {
        File.WriteAllBytes(folder["a.jp2"], [0, 0, 0, 12, .. "jP  \r\n"u8]);

        Assert.Contains("Installing GDAL",
            Ran.Of(Sarreg.Path, ["info", folder["a.jp2"]], environment: new() { ["SARREG_GDAL"] = "none" }).Expect(2).Error);
    }

    [Theory]
    [InlineData("missing.tif", "missing.tif: no such file")]
    [InlineData("ties.csv", "ties.csv: it is text")]
    [InlineData("sensed.tif --bogus", "--bogus")]
    [InlineData("sensed.tif --result --json", "must be followed by FILE.json")]
    [InlineData("sensed.tif --model afine", "one of auto, translation, similarity")]
    [InlineData("sensed.tif --sensed-band 2", "no band 2")]
    [InlineData("sensed.tif -o nowhere/a.tif", "folder does not exist")]
    [InlineData("sensed.tif -o a.jpg", "Use .tif")]
    [InlineData("sensed.tif -o aligned.tif", "--overwrite")]
    [InlineData("sensed.tif -o ./reference.tif --overwrite", "never overwritten")]
    [InlineData("sensed.tif --initial result.json --result result.json --overwrite", "never overwritten")]
    [InlineData("sensed.tif --result a.json --report a.json", "two outputs")]
    [InlineData("sensed.tif --georeference-only -o a.png", "cannot hold georeferencing")]
    public void A_mistake_gives_one_line_and_exits_2_with_nothing_written(string arguments, string cause)
    {
        string[] before = Directory.GetFiles(pair[""]);
        Ran ran = Ran.Of(Sarreg.Path, ["register", "reference.tif", .. arguments.Split(' ')], folder: pair[""]).Expect(2);

        Assert.Contains(cause, Assert.Single(ran.Error.TrimEnd().Split('\n')));
        Assert.Equal(before, Directory.GetFiles(pair[""]));
    }

    [Fact]
    public void A_blank_image_exits_1_with_a_reason_and_a_result_but_no_image()
    {
        RasterFile.Write(folder["blank.png"], new Raster(200, 200));
        Ran ran = Sarreg.Run(
            "register", pair["reference.tif"], folder["blank.png"], "-o", folder["a.tif"], "--result", folder["a.json"]).Expect(1);

        Assert.Contains(ResultFile.Read(folder["a.json"]).Failure!.Message, ran.Error);
        Assert.False(File.Exists(folder["a.tif"]));
        Assert.Contains(
            "records a failure", Sarreg.Run("apply", folder["a.json"], folder["blank.png"], "-o", folder["a.tif"]).Expect(2).Error);
    }

    [Fact]
    public void An_interrupt_while_writing_leaves_no_file()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Signals are sent with kill.");
        string small = File.ReadAllText(pair["result.json"]);
        File.WriteAllText(
            folder["large.json"], small.Replace("\"width\": 256", "\"width\": 16000").Replace("\"height\": 256", "\"height\": 16000"));
        using Process process = Ran.Start(
            Sarreg.Path, ["apply", folder["large.json"], pair["sensed.tif"], "-o", folder["a.tif"], "--threads", "1"]);
        Assert.True(SpinWait.SpinUntil(
            () => Directory.GetFiles(folder.Path, "*.tmp").Any(file => new FileInfo(file) is { Exists: true, Length: > 0 }), 60_000));
        Ran.Of("sh", ["-c", $"kill -TERM {process.Id}"]).Expect(0);
        process.WaitForExit();

        Assert.Equal(130, process.ExitCode);
        Assert.Equal([folder["large.json"]], Directory.GetFiles(folder.Path));
    }

    [Theory]
    [InlineData("register")]
    [InlineData("apply")]
    [InlineData("transform-points")]
    [InlineData("info")]
    public void Help_shows_an_example(string command) =>
        Assert.Contains($":\n  sarreg {command}", Sarreg.Run(command, "--help").Expect(0).Output.Split("Example")[1]);

    /// <summary>The sensed image lies 9 pixels east and 6 north of where its georeferencing says.</summary>
    public sealed class Pair : IDisposable
    {
        private readonly TempFolder folder = new();

        public Pair()
        {
            var placed = new WriteOptions { Georeference = Georeference.FromGeoTransform([500_000, 10, 0, 4_000_000, 0, -10], 32630) };
            RasterFile.Write(this["reference.tif"], new SimulatedScene(256, 256, new() { Looks = 16 }), placed);
            RasterFile.Write(this["sensed.tif"], new SimulatedScene(
                256, 256, new() { Looks = 16, SpeckleSeed = 1, View = MatrixTransform.FromAffine(1, 0, 9, 0, 1, -6) }), placed);
            string flags = "-o aligned.tif --result result.json --json --tie-points ties.csv --report report.html";
            Registered = Ran.Of(Sarreg.Path, ["register", "reference.tif", "sensed.tif", .. flags.Split(' ')], folder: folder.Path);
        }

        internal Ran Registered { get; }

        public string this[string name] => folder[name];

        public void Dispose() => folder.Dispose();
    }
}
