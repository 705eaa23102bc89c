using System.Text.Json;
using SarRegNative.Cli;
using SarRegNative.Evaluation;
using SarRegNative.IO;

namespace SarRegNative.Tests;

public class VerifyTests
{
    [Fact]
    public void Verify_lists_kernels_and_then_methods_as_json()
    {
        Needs.That(Backends.InstructionSets.Count > 0, $"No native kernels: {Backends.NativeProblem}");
        using var folder = new TempFolder();
        RasterFile.Write(folder["a.tif"], new SimulatedScene(128, 128));
        RasterFile.Write(folder["b.tif"], new SimulatedScene(128, 128, new() { SpeckleSeed = 1 }));
        using var report = JsonDocument.Parse(
            Sarreg.Run("verify", folder["a.tif"], folder["b.tif"], "--method", "auto", "--json").Expect(0).Output);
        JsonElement[] rows = [.. report.RootElement.GetProperty("comparisons").EnumerateArray()];
        Assert.Equal(["kernel", "method"], rows.Select(row => row.GetProperty("kind").GetString()).Distinct());
        Assert.All(rows, row => Assert.InRange(row.GetProperty("difference").GetDouble(), 0, row.GetProperty("tolerance").GetDouble()));
    }

    [Theory]
    [InlineData(false, "DISAGREES")]
    [InlineData(true, "\"difference\": null")]
    public void A_disagreement_is_shown_and_exits_1(bool asJson, string shown)
    {
        using var output = new StringWriter();
        BackendComparison[] rows = [new("Blur", false, "avx2", 0, 1e-5, 9), new("auto", true, "avx2", double.PositiveInfinity, 0.02, 5)];
        Assert.Equal(1, (int)VerifyCommand.Report(rows, asJson, output));
        Assert.Contains(shown, output.ToString());
    }

    [Fact]
    public void A_mistyped_command_gets_the_valid_ones() => Assert.Contains("register, apply", Sarreg.Run("regster").Expect(2).Error);
}
