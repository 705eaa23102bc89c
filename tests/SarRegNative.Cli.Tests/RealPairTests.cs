using System.Text.Json;
using System.Text.Json.Nodes;
using SarRegNative.IO;

namespace SarRegNative.Tests;

/// <summary>Real pairs with known answers. The other methods would take minutes; <c>sarreg evaluate</c> runs them.</summary>
public class RealPairTests
{
    [Theory]
    [InlineData("auto", 72)]
    [InlineData("sar-sift", 46)]
    public void A_method_registers_its_share_of_the_real_pairs_and_none_wrongly(string method, int needed)
    {
        string folder = Path.Combine(Needs.RealData(), "pairs");
        using var cases = JsonDocument.Parse(File.ReadAllText(Path.Combine(folder, "cases.json")));
        int registered = 0;
        foreach (JsonElement pair in cases.RootElement.EnumerateArray())
        {
            string Text(string name) => pair.GetProperty(name).GetString()!;
            RegistrationResult result = Registrar.Register(
                RasterFile.Read(Path.Combine(folder, Text("reference"))),
                RasterFile.Read(Path.Combine(folder, Text("sensed"))),
                new() { Method = method });
            if (result.Succeeded)
            {
                Assert.True(pair.TryGetProperty("checkPoints", out JsonElement points), $"{Text("name")} has no answer");
                double error = Math.Sqrt(points.EnumerateArray().Average(p =>
                    Math.Pow(
                        result.Transform.Apply(new(p[0].GetDouble(), p[1].GetDouble())).DistanceTo(new(p[2].GetDouble(), p[3].GetDouble())),
                        2)));

                // The best affine is a fair answer to a bent pair.
                Assert.True(error <= (Text("kind") == "bend" ? 12 : 3), $"{Text("name")} is off by {error} px");
                registered += error <= pair.GetProperty("tolerance").GetDouble() ? 1 : 0;
            }
        }

        Assert.InRange(registered, needed, int.MaxValue);
    }

    [Fact]
    public void On_the_same_keypoints_relaxation_is_right_far_more_often_than_the_ratio_test()
    {
        Ran ran = Sarreg.Run(
            "evaluate",
            Path.Combine(Needs.RealData(), "pairs", "cases.json"),
            "--only=^[a-z]+-(natural|shift)$",
            "--methods=dog-srad+sift+prl,dog-srad+sift+nndr",
            "--json").Expect(0);
        JsonNode methods = JsonNode.Parse(ran.Output)!["methods"]!;
        double Gain(string measure) => (double)methods[0]![measure]! / (double)methods[1]![measure]!;
        Assert.Equal(1, Gain("keypoints"));
        Assert.InRange(Gain("correctMatchRate"), 1.5, 10);
        Assert.InRange(Gain("correctMatches"), 1, 10);
    }
}
