using System.Text.RegularExpressions;

namespace SarRegNative.Bench;

/// <summary>Every speed target, as a ratio within one run.</summary>
internal sealed class SpeedStudy : IStudy
{
    public string Name => "speed";

    public string Summary => "Pipelines and kernels against OpenCV, their twins and the machine's limits. Arguments: [rows pattern]";

    public bool Run(string[] arguments)
    {
        Ratio[] ratios =
        [
            .. Pipelines.Ratios()
                .Concat(KernelRatios.Ratios().Select(ratio => ratio.InTurns(5)))
                .Where(ratio => Regex.IsMatch($"{ratio.What} {ratio.Against}", arguments.FirstOrDefault() ?? "")),
        ];
        Dictionary<string, double> times = Timings.Measure(
            [.. ratios.SelectMany(r => r.Pairs).SelectMany(pair => new[] { pair.Ours, pair.Theirs }).DistinctBy(w => w.Name)]);
        Console.WriteLine($"{Backends.Default}, {Environment.ProcessorCount} processors\n");
        Console.WriteLine("| What | Ours, ms | Against | Theirs, ms | Times as fast | Target |\n| --- | --- | --- | --- | --- | --- |");
        bool met = true;
        foreach (Ratio ratio in ratios)
        {
            met &= Row(
                ratio.What,
                ratio.Against,
                ratio.Target,
                [.. ratio.Pairs.Select(pair => (times[pair.Ours.Name], ratio.Repeats * times[pair.Theirs.Name]))]);
        }

        RealCase[] real = Pipelines.RealPairs();
        if (real.Length > 0 && real.All(pair => times.ContainsKey(Pipelines.SiftName(pair.Name))))
        {
            string sarreg = Path.GetFullPath("artifacts/cli/sarreg");
            Console.Error.Write(
                File.Exists(sarreg)
                    ? ""
                    : "For a fresh process, first run: dotnet publish src/SarRegNative.Cli -c Release -o artifacts/cli\n");
            met &= File.Exists(sarreg)
                && Row(
                    "`auto`, those real pairs in a fresh process",
                    "OpenCV SIFT",
                    1,
                    [.. real.Select(pair => (Pipelines.Fresh(sarreg, pair), times[Pipelines.SiftName(pair.Name)]))]);
        }

        return met;
    }

    private static bool Row(string what, string against, double target, (double Ours, double Theirs)[] times)
    {
        static string Figure(double value) => value.ToString(value >= 100 ? "F0" : value >= 10 ? "F1" : value >= 0.1 ? "F2" : "F3", null);
        double ratio = Trial.Median(times.Select(time => time.Theirs / time.Ours));
        Console.WriteLine(
            $"| {what} | {Figure(Trial.Median(times.Select(time => time.Ours)))} "
            + $"| {against} | {Figure(Trial.Median(times.Select(time => time.Theirs)))} "
            + $"| {Figure(ratio)} | {(target > 0 ? $"{target:0.##}" : "")}{(ratio >= target ? "" : " MISSED")} |");
        return ratio >= target;
    }
}
