using System.Diagnostics;
using System.Globalization;
using SarRegNative.IO;

namespace SarRegNative.Bench;

/// <summary>
/// Runs the published command on simulated 16-bit scenes that are turned by 7 degrees against their georeferencing, at a quarter, a half
/// and all of a Sentinel-1 scene's side, beside gdalwarp given the answer. Then on a long strip, and on a chip in a large image.
/// </summary>
internal sealed class WholeSceneStudy : IStudy
{
    private const int FullWidth = 25_000, FullHeight = 16_700, Epsg = 32630;
    private const double Pixel = 10, West = 400_000, North = 4_300_000, MostError = 0.1, MostMiB = 1024;

    /// <summary>Four times the pixels may take this many times as long, and this many times the memory.</summary>
    private const double MostTimeGrowth = 4.6, MostMemoryGrowth = 1.5;

    private static readonly Georeference Grid = Georeference.FromGeoTransform([West, Pixel, 0, North, 0, -Pixel], Epsg);

    public string Name => "scene";

    public string Summary =>
        "Whole scenes against gdalwarp: time, memory and error. [SCALE=1] [SARREG=artifacts/cli/sarreg]; needs 5 GB in TMPDIR.";

    public bool Run(string[] arguments)
    {
        double scale = arguments is [string given, ..] ? double.Parse(given, CultureInfo.InvariantCulture) : 1;
        string sarreg = Path.GetFullPath(arguments.ElementAtOrDefault(1) ?? "artifacts/cli/sarreg");
        if (!File.Exists(sarreg))
        {
            Console.Error.WriteLine($"{sarreg} is missing. Run: dotnet publish src/SarRegNative.Cli -c Release -o artifacts/cli");
            return false;
        }

        Console.WriteLine(
            "| Pair | Error, px | sarreg, s | Peak, MiB | ns a pixel | gdalwarp alone, s |\n| --- | --- | --- | --- | --- | --- |");
        Measured[] scenes =
            [.. new[] { scale / 4, scale / 2, scale }.Select(side => Scene(sarreg, (int)(side * FullWidth), (int)(side * FullHeight)))];
        Measured strip = Measure(sarreg, new((int)(scale * 40_000), 700), new((int)(scale * 40_000), 700),
            MatrixTransform.FromAffine(1, -0.002, 31.3, 0.002, 1, -42.6), null);
        Measured chip = Measure(sarreg, new(4096, 4096), new(400, 400), Turn(25, new(200, 200), new(2900, 1300)), null);
        (Measured half, Measured full) = (scenes[1], scenes[2]);
        (string Claim, bool Holds)[] targets =
        [
            ($"the scene is registered to {MostError} px", full.Error <= MostError),
            ($"peak memory is under {MostMiB} MiB", full.Ours.MiB < MostMiB),
            ("registering and writing take less time than gdalwarp's warp alone", full.Ours.Seconds < full.Warp?.Seconds),
            ("time is linear in pixels", full.Ours.Seconds < MostTimeGrowth * half.Ours.Seconds),
            ("memory is flat", full.Ours.MiB < MostMemoryGrowth * half.Ours.MiB),
            ("the strip and the chip are registered to a pixel", strip.Error < 1 && chip.Error < 1),
        ];
        Array.ForEach(targets, target => Console.WriteLine($"{(target.Holds ? "met" : "MISSED"),-7} {target.Claim}"));
        return Array.TrueForAll(targets, target => target.Holds);
    }

    private static Measured Scene(string sarreg, int width, int height) =>
        Measure(sarreg, new(width, height), new(width, height),
            Turn(7, new(width / 2.0, height / 2.0), new(width / 2.0 + 13.4, height / 2.0 - 8.7)), Grid);

    private static MatrixTransform Turn(double degrees, Point2 from, Point2 to)
    {
        (double sine, double cosine) = double.SinCosPi(degrees / 180);
        return MatrixTransform.FromAffine(
            cosine, -sine, to.X - cosine * from.X + sine * from.Y, sine, cosine, to.Y - sine * from.X - cosine * from.Y);
    }

    private static Measured Measure(string sarreg, Size reference, Size sensed, MatrixTransform truth, Georeference? georeference)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("sarreg-scene-");
        string At(string name) => Path.Combine(folder.FullName, name);
        try
        {
            var options = new WriteOptions { SampleType = SampleType.UInt16, Georeference = georeference };
            RasterFile.Write(At("reference.tif"), new Counts(new SimulatedScene(reference.Width, reference.Height)), options);
            RasterFile.Write(At("sensed.tif"),
                new Counts(new SimulatedScene(sensed.Width, sensed.Height, new() { SpeckleSeed = 1, View = truth })), options);

            // The first run competes with the writing of its inputs to disk, so the median of three counts.
            Cost ours = Enumerable.Range(0, 3)
                .Select(_ =>
                {
                    File.Delete(At("aligned.tif"));
                    File.Delete(At("result.json"));
                    return Time(sarreg, "register", At("reference.tif"), At("sensed.tif"), "-o", At("aligned.tif"),
                        "--resampling", "cubic", "--result", At("result.json"));
                })
                .OrderBy(cost => cost.Seconds)
                .ElementAt(1);
            Transform? found = ResultFile.Read(At("result.json")).Transform;
            IEnumerable<Point2> checks = Enumerable.Range(0, 81)
                .Select(i => new Point2(sensed.Width * (i % 9 + 1) / 10.0, sensed.Height * (i / 9 + 1) / 10.0));
            double error = found is null
                ? double.NaN
                : Math.Sqrt(checks.Average(p => Math.Pow(found.Apply(p).DistanceTo(truth.Apply(p)), 2)));
            File.Delete(At("aligned.tif"));

            Cost? warp = null;
            if (georeference is not null)
            {
                using RasterFile file = RasterFile.Open(At("sensed.tif"));
                file.WriteGeoreferenced(At("placed.tif"), truth, options);
                string extent = FormattableString.Invariant(
                    $"{West} {North - Pixel * reference.Height} {West + Pixel * reference.Width} {North}");
                string flags = $"-q -r cubic -multi -co TILED=YES -te {extent} -ts {reference.Width} {reference.Height}";
                warp = Time("gdalwarp", [.. flags.Split(' '), At("placed.tif"), At("warped.tif")]);
            }

            string pair = reference == sensed ? $"{reference}" : $"{sensed} in {reference}";
            Console.WriteLine($"| {pair} | {error:0.000} | {ours.Seconds:0.00} | {ours.MiB:0} | "
                + $"{1e9 * ours.Seconds / reference.Width / reference.Height:0.0} | {warp?.Seconds:0.00} |");
            return new(error, ours, warp);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The system keeps the peak of resident memory, but only while the process lives, so it is polled.</summary>
    private static Cost Time(string program, params string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                break;
            }
        }

        // Status 1 is a pair that was not registered, which shows as no error figure.
        return process.ExitCode == 0 || (process.ExitCode == 1 && arguments[0] == "register")
            ? new(clock.Elapsed.TotalSeconds, peak / 1048576.0)
            : throw new InvalidOperationException($"{program} exited with {process.ExitCode}.");
    }

    private sealed record Size(int Width, int Height)
    {
        public override string ToString() => $"{Width} x {Height}";
    }

    private sealed record Cost(double Seconds, double MiB);

    private sealed record Measured(double Error, Cost Ours, Cost? Warp);

    /// <summary>Amplitude at the level of a GRD product's counts.</summary>
    private sealed class Counts(RasterSource scene) : RasterSource(scene.Width, scene.Height)
    {
        protected override void ReadWindow(int x, int y, int width, int height, Span<float> destination)
        {
            scene.Read(x, y, width, height, destination);
            foreach (ref float value in destination)
            {
                value *= 200;
            }
        }
    }
}
