using System.Diagnostics;
using OpenCvSharp;
using SarRegNative.IO;

namespace SarRegNative.Bench;

/// <summary>Times RRSS and the GGS order descriptor against OpenCV's KAZE pipeline on a real pair.</summary>
internal sealed class EstuaryTiming : IStudy
{
    private const int Runs = 7;
    private const double MaxRatio = 3;

    public string Name => "estuary";

    public string Summary => "rrss and ggs against OpenCV's KAZE pipeline, on estuary-natural from SARREG_DATA or on two files.";

    public bool Run(string[] arguments)
    {
        string pairs = Path.Combine(Environment.GetEnvironmentVariable("SARREG_DATA") ?? "", "pairs");
        string[] paths =
            arguments.Length > 0 ? arguments : [Path.Combine(pairs, "estuary-reference.png"), Path.Combine(pairs, "estuary-natural.png")];
        if (paths.Length != 2 || !paths.All(File.Exists))
        {
            Console.Error.WriteLine("Set SARREG_DATA to the folder that holds pairs/, or name a reference and a sensed image.");
            return false;
        }

        Raster reference = RasterFile.Read(paths[0]), sensed = RasterFile.Read(paths[1]);
        using Mat referenceBytes = Peer.ToBytes(reference), sensedBytes = Peer.ToBytes(sensed);
        (double peer, double peerProcessor) = Milliseconds(() => Peer.Kaze(referenceBytes, sensedBytes)?.Dispose());
        Console.WriteLine($"OpenCV {peer,6:F0} ms ({peerProcessor:F0} ms of processor time)");
        bool met = true;
        foreach (string method in new[] { "rrss", "ggs" })
        {
            (double ours, double processor) =
                Milliseconds(() => met &= Registrar.Register(reference, sensed, new() { Method = method }).Succeeded);
            Console.WriteLine(
                $"{method,-6} {ours,6:F0} ms ({processor:F0} ms of processor time), {ours / peer:F2} of OpenCV's (target under {MaxRatio})");
            met &= ours < MaxRatio * peer;
        }

        Console.WriteLine(met ? "Both registered the pair in time." : "A method was too slow, or did not register the pair.");
        return met;
    }

    /// <summary>The least of several runs, which leaves out compilation and other programs' work.</summary>
    private static (double Elapsed, double Processor) Milliseconds(Action run)
    {
        (double elapsed, double processor) = (double.PositiveInfinity, double.PositiveInfinity);
        for (int i = 0; i < Runs; i++)
        {
            (long start, TimeSpan used) = (Stopwatch.GetTimestamp(), Environment.CpuUsage.TotalTime);
            run();
            elapsed = Math.Min(elapsed, Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            processor = Math.Min(processor, (Environment.CpuUsage.TotalTime - used).TotalMilliseconds);
        }

        return (elapsed, processor);
    }
}
