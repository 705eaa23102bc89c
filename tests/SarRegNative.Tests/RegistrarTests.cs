using System.Collections.Concurrent;
using System.Diagnostics;

namespace SarRegNative.Tests;

/// <summary>What a program that embeds the library relies on.</summary>
public class RegistrarTests
{
    private static readonly Pair Scaled = Pair.Simulate(384, 30, 1.7, sensedSize: 220, looks: 16);

    [Theory]
    [InlineData("auto")]
    [InlineData("sar-sift")]
    public void The_answer_is_the_same_to_the_bit_for_any_thread_count(string method)
    {
        RegistrationResult[] results =
        [
            .. new[] { 1, 2, 7 }.Select(threads => Scaled.Register(new() { Method = method, Threads = threads })),
        ];
        Assert.True(results[0].Succeeded);
        Assert.All(results, result =>
        {
            Assert.Equal(results[0].Quality, result.Quality);
            Assert.Equal(results[0].TiePoints, result.TiePoints);
        });
    }

    [Fact]
    public void A_prepared_reference_gives_every_thread_the_unprepared_answer()
    {
        RegistrationResult expected = Scaled.Register();
        PreparedReference prepared = Registrar.Prepare(Scaled.Reference);
        Parallel.For(
            0, 6, new() { MaxDegreeOfParallelism = 6 }, _ => Assert.Equal(expected.TiePoints, prepared.Register(Scaled.Sensed).TiePoints));
        prepared.Dispose();
        Assert.Throws<ObjectDisposedException>(() => prepared.Register(Scaled.Sensed));
    }

    [Theory]
    [InlineData("reduce")]
    [InlineData("search")]
    [InlineData("detect")]
    [InlineData("describe")]
    [InlineData("confirm")]
    [InlineData("judge")]
    [InlineData("sharpen")]
    public void Every_stage_is_traced_and_cancelling_in_it_lets_no_other_start(string stage)
    {
        using var cancel = new CancellationTokenSource();
        using Activity mine = new Activity("test").Start();
        var after = new ConcurrentBag<string>();
        using var listener = new ActivityListener
        {
            ShouldListenTo = source => source.Name == "SarRegNative",
            Sample = (ref ActivityCreationOptions<ActivityContext> _) => ActivitySamplingResult.AllData,
            ActivityStarted = activity =>
            {
                if (activity.TraceId == mine.TraceId && cancel.IsCancellationRequested)
                {
                    after.Add(activity.OperationName);
                }
                else if (activity.TraceId == mine.TraceId && activity.OperationName == stage)
                {
                    cancel.Cancel();
                }
            },
        };
        ActivitySource.AddActivityListener(listener);
        Assert.Throws<OperationCanceledException>(
            () => Registrar.Register(Scaled.Reference, Scaled.Sensed, new() { Threads = 1 }, cancellationToken: cancel.Token));
        Assert.Empty(after);
    }

    [Fact]
    public void Progress_never_goes_back_and_ends_at_one()
    {
        var heard = new Recorder();
        Registrar.Register(new SimulatedScene(300, 300), new SimulatedScene(300, 300, new() { SpeckleSeed = 1 }), progress: heard);
        Assert.Equal(heard.Select(step => step.Fraction).Order(), heard.Select(step => step.Fraction));
        Assert.Equal(["reduce", "propose", "sharpen", "done"], heard.Select(step => step.Stage).Distinct());
        Assert.Equal(1, heard[^1].Fraction);
    }

    [Fact]
    public void A_raster_over_padded_memory_is_used_in_place_and_left_untouched()
    {
        float[] memory = new float[400 * 384];
        Array.Fill(memory, float.NaN);
        var padded = new Raster(memory, 384, 384, 400);
        Scaled.Reference.ToPlane().CopyTo(padded.ToPlane());
        float[] before = [.. memory];
        Assert.Equal(Scaled.Register().TiePoints, Registrar.Register(padded, Scaled.Sensed).TiePoints);
        Assert.Equal(before, memory);
    }

    [Fact]
    public void The_warped_image_lies_on_the_reference_and_a_failure_has_none()
    {
        var pair = Pair.Simulate(256, 15, looks: 0);
        Raster aligned = pair.Register().Warp(pair.Sensed);
        Assert.InRange(
            Enumerable.Range(0, 10_000)
                .Average(i => Math.Abs(aligned[78 + i % 100, 78 + i / 100] - pair.Reference[78 + i % 100, 78 + i / 100])),
            0,
            0.02);
        Assert.Throws<InvalidOperationException>(() => Registrar.Register(pair.Reference, new Raster(1, 1)).Warp(pair.Sensed));
    }

    [Fact]
    public void Options_that_cannot_work_say_why_and_list_the_choices()
    {
        static string Objection(RegistrationOptions options) => Assert.Throws<ArgumentException>(() => Methods.Validate(options)).Message;
        Assert.Contains("sar-sift, rrss", Objection(new() { Method = "sarsift" }));
        Assert.Contains("nothing to vote on", Objection(new() { Method = "sar-sift", Matcher = "vote" }));
        Assert.Contains("refinement", Objection(new() { Method = "sar-sift", Model = TransformModel.Local }));
        Assert.Contains("maximum shift", Objection(new() { MaxShift = double.NaN }));
    }

    private sealed class Recorder : List<RegistrationProgress>, IProgress<RegistrationProgress>
    {
        public void Report(RegistrationProgress value) => Add(value);
    }
}
