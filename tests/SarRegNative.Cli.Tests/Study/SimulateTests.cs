using System.Text.Json.Nodes;
using SarRegNative.Cli;
using SarRegNative.IO;

namespace SarRegNative.Tests;

public sealed class SimulateTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Check_points_follow_the_flags_and_join_pixels_that_show_the_same_ground()
    {
        Simulate("--size", "101x81", "--sensed-size", "61", "--angle", "90", "--mirror", "--shift", "-5,3", "--looks", "0").Expect(0);
        Raster reference = RasterFile.Read(folder["reference.tif"]), sensed = RasterFile.Read(folder["sensed.tif"]);
        JsonArray points = Cases()[0]!["checkPoints"]!.AsArray();
        Assert.Equal(50, points.Count);
        foreach (int[] p in points.Select(row => row!.AsArray().Select(value => (int)value!).ToArray()))
        {
            // About the centres (30, 30) and (45, 43), a mirror and a quarter turn take (x, y) to (-y, -x).
            Assert.Equal((45 - (p[1] - 30), 43 - (p[0] - 30)), (p[2], p[3]));
            Assert.Equal(reference[p[2], p[3]], sensed[p[0], p[1]], 1e-5);
        }
    }

    [Fact]
    public void Georeferencing_puts_both_centres_at_one_place_whatever_the_truth()
    {
        Simulate("--size", "64x48", "--sensed-size", "32", "--angle", "7", "--type", "uint16", "--georeference").Expect(0);
        using RasterFile reference = RasterFile.Open(folder["reference.tif"]), sensed = RasterFile.Open(folder["sensed.tif"]);
        Assert.Equal((SampleType.UInt16, 32631), (sensed.SampleType, sensed.Georeference?.Epsg));
        Assert.Equal(0, sensed.GuessTransformTo(reference)!.Apply(default).DistanceTo(new(16, 8)), 6);
    }

    [Fact]
    public void A_sweep_has_every_combination_and_shares_its_references()
    {
        Simulate("--size", "16", "--angle", "-30:30:30", "--looks", "1,4").Expect(0);
        Assert.Equal([-30, 0, 30, -30, 0, 30], Cases().Select(c => (int)c!["sweep"]!["angle"]!));
        Assert.Equal(6 + 2, Directory.GetFiles(folder.Path, "*.tif").Length);
        Assert.Contains("--overwrite", Simulate("--size", "16").Expect(2).Error);
        Assert.Equal(6, Cases().Count);
    }

    [Theory]
    [InlineData("--scene", "open-water")]
    [InlineData("--shift", "100,0")]
    public void A_pair_with_no_answer_has_no_check_points(string flag, string value)
    {
        Simulate("--size", "32", flag, value).Expect(0);
        Assert.Null(Cases()[0]!["checkPoints"]);
    }

    [Theory]
    [InlineData("--size", "2000000")]
    [InlineData("--angle", "0:360:0.000001")]
    [InlineData("--scale", "0")]
    [InlineData("--looks", "2.5")]
    [InlineData("--shift", "nan,1")]
    public void A_bad_value_is_named_and_nothing_is_written(string flag, string value)
    {
        Assert.Contains($"{flag} cannot be '{value}'", Simulate(flag, value).Expect(2).Error);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Theory]
    [InlineData("0.1:0.3:0.1,7", new[] { 0.1, 0.2, 0.3, 7 })]
    [InlineData("4:1:-2,4", new[] { 4.0, 2 })]
    [InlineData("1:2:0", null)]
    [InlineData("2:1:1", null)]
    [InlineData("1:2", null)]
    public void A_range_includes_its_end(string text, double[]? values) => Assert.Equal(values, Sweep.Parse(text));

    [Fact]
    public void The_demo_runs_twice_and_is_right_to_a_fraction_of_a_pixel()
    {
        Ran.Of(Sarreg.Path, ["demo"], folder: folder.Path).Expect(0);
        Assert.Matches(@"error +0\.[01]\d+ px against the truth", Ran.Of(Sarreg.Path, ["demo"], folder: folder.Path).Expect(0).Output);
        Assert.Equal(2 * 520 + 12, RasterFile.Read(folder["sarreg-demo/before-after.png"]).Width);
        Assert.Contains("Registered, to about", File.ReadAllText(folder["sarreg-demo/report.html"]));
    }

    [Fact]
    public void The_demo_leaves_other_peoples_files_alone()
    {
        File.WriteAllText(folder["sensed.tif"], "mine");
        Sarreg.Run("demo", "-o", folder.Path).Expect(2);
        Assert.Equal("mine", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path))));
    }

    private Ran Simulate(params string[] flags) => Sarreg.Run(["simulate", "-o", folder.Path, .. flags]);

    private JsonArray Cases() => JsonNode.Parse(File.ReadAllText(folder["cases.json"]))!.AsArray();
}
