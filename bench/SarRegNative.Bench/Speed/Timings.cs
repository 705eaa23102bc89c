using System.Diagnostics;
using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;

namespace SarRegNative.Bench;

/// <summary>Something to time. <paramref name="Prepare"/> makes its inputs, and returns the call.</summary>
public sealed record Workload(string Name, Func<Action> Prepare, int Iterations = 7)
{
    /// <summary>The calls in one timed iteration.</summary>
    public int Calls { get; set; } = 1;

    public override string ToString() => Name;
}

/// <summary>Times workloads with BenchmarkDotNet, all in this process so that both sides of a ratio share one run.</summary>
public class Timings
{
    private static readonly TimeSpan Iteration = TimeSpan.FromMilliseconds(25);

    private Action call = () => { };

    public static IReadOnlyList<Workload> Workloads { get; private set; } = [];

    [ParamsSource(nameof(Workloads))]
    public Workload Workload { get; set; } = null!;

    /// <summary>The median of each workload, in milliseconds.</summary>
    public static Dictionary<string, double> Measure(IEnumerable<Workload> workloads) =>
        workloads.GroupBy(workload => workload.Iterations).SelectMany(group => Measure([.. group], group.Key)).ToDictionary();

    /// <summary>Also warms up, and finds how many calls fill an iteration. A pilot stage would take minutes on the peer.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        call = Workload.Prepare();
        long start = Stopwatch.GetTimestamp();
        for (Workload.Calls = 0; Stopwatch.GetElapsedTime(start) < Iteration; Workload.Calls++)
        {
            call();
        }
    }

    [Benchmark]
    public void Run()
    {
        for (int i = 0; i < Workload.Calls; i++)
        {
            call();
        }
    }

    private static IEnumerable<(string Name, double Milliseconds)> Measure(Workload[] workloads, int iterations)
    {
        Workloads = workloads;
        Job job = Job.Default.WithToolchain(new InProcessNoEmitToolchain(TimeSpan.FromMinutes(10), logOutput: false))
            .WithStrategy(RunStrategy.ColdStart).WithIterationCount(iterations).WithUnrollFactor(1).WithGcForce(false);
        ManualConfig config = ManualConfig.CreateEmpty().AddJob(job).WithOptions(ConfigOptions.DisableLogFile)
            .WithArtifactsPath(Path.Combine("artifacts", "bench")).AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance);
        return
            from report in BenchmarkRunner.Run<Timings>(config).Reports
            let workload = (Workload)report.BenchmarkCase.Parameters[nameof(Workload)]
            select (workload.Name, report.ResultStatistics?.Median / 1e6 / workload.Calls ?? double.NaN);
    }
}
