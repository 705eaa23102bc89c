using System.Text.Json;

namespace SarRegNative.Tests;

/// <summary>GDAL's programs, as the independent judge.</summary>
internal static class Gdal
{
    public static string Translate(string input, string output, string options = "")
    {
        Run("gdal_translate", ["-q", .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries), input, output]);
        return output;
    }

    public static JsonElement Info(string path) => JsonDocument.Parse(Run("gdalinfo", ["-json", path])).RootElement;

    public static double[] Numbers(this JsonElement list) => [.. list.EnumerateArray().Select(item => item.GetDouble())];

    public static string Run(string program, string[] arguments, string input = "") =>
        Ran.Of(Needs.Program(program), arguments, input).Expect(0).Output;
}
