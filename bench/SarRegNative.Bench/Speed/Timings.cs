using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Engines;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.NoEmit;
using Perfolizer.Horology;

namespace SarRegNative.Bench;

/// <summary>Something to time. <paramref name="Prepare"/> makes its inputs, and returns the call.</summary>
public sealed record Workload(string Name, Func<Action> Prepare)
{
    public override string ToString() => Name;
}

/// <summary>Times workloads with BenchmarkDotNet, all in this process so that both sides of a ratio share one run.</summary>
public class Timings
{
    private Action call = () => { };

    public static IReadOnlyList<Workload> Workloads { get; private set; } = [];

    [ParamsSource(nameof(Workloads))]
    public Workload Workload { get; set; } = null!;

    /// <summary>The median of each workload, in milliseconds.</summary>
    public static Dictionary<string, double> Measure(IReadOnlyList<Workload> workloads)
    {
        Workloads = workloads;
        Job job = Job.Default.WithToolchain(new InProcessNoEmitToolchain(TimeSpan.FromMinutes(10), logOutput: false))
            .WithStrategy(RunStrategy.Throughput)
            .WithIterationTime(TimeInterval.FromMilliseconds(30)).WithWarmupCount(1).WithIterationCount(5)
            .WithUnrollFactor(1).WithMinInvokeCount(1)
            .WithEvaluateOverhead(false).WithGcForce(false);
        ManualConfig config = ManualConfig.CreateEmpty().AddJob(job).WithOptions(ConfigOptions.DisableLogFile)
            .WithArtifactsPath(Path.Combine("artifacts", "bench"))
            .AddLogger(BenchmarkDotNet.Loggers.NullLogger.Instance);
        return BenchmarkRunner.Run<Timings>(config).Reports.ToDictionary(
            report => ((Workload)report.BenchmarkCase.Parameters[nameof(Workload)]).Name,
            report => report.ResultStatistics?.Median / 1e6 ?? double.NaN);
    }

    [GlobalSetup]
    public void Prepare() => call = Workload.Prepare();

    [Benchmark]
    public void Run() => call();
}
