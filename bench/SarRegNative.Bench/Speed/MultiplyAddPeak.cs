using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace SarRegNative.Bench;

/// <summary>The most multiply-adds that one core can do, with vectors as wide as the native kernels'.</summary>
internal static class MultiplyAddPeak
{
    private const int Steps = 200_000, Chains = 12;

    // Vector<float> stays at 256 bits on AVX-512, which would halve the peak and so flatter the kernels.
    private static readonly bool Is512 = Backends.Default == "avx512";

    private interface ILanes<T>
    {
        static abstract T Of(float value);

        static abstract T MultiplyAdd(T x, T sum);
    }

    public static Workload Workload { get; } = new("peak", () => Is512
        ? () => Run<Vector512<float>, Wide>()
        : () => Run<Vector<float>, Usual>());

    /// <summary>The multiply-adds in one call of <see cref="Workload"/>.</summary>
    public static double Count => (double)Steps * Chains * (Is512 ? Vector512<float>.Count : Vector<float>.Count);

    /// <summary>Independent chains of fused multiply-adds in registers, enough of them to hide the latency.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static T[] Run<T, TLanes>()
        where TLanes : ILanes<T>
    {
        var sums = new T[Chains];
        T x = TLanes.Of(0.5f), a = TLanes.Of(1), b = TLanes.Of(2), c = TLanes.Of(3), d = TLanes.Of(4), e = TLanes.Of(5), f = TLanes.Of(6),
            g = TLanes.Of(7), h = TLanes.Of(8), i = TLanes.Of(9), j = TLanes.Of(10), k = TLanes.Of(11), l = TLanes.Of(12);
        for (int step = 0; step < Steps; step++)
        {
            a = TLanes.MultiplyAdd(x, a);
            b = TLanes.MultiplyAdd(x, b);
            c = TLanes.MultiplyAdd(x, c);
            d = TLanes.MultiplyAdd(x, d);
            e = TLanes.MultiplyAdd(x, e);
            f = TLanes.MultiplyAdd(x, f);
            g = TLanes.MultiplyAdd(x, g);
            h = TLanes.MultiplyAdd(x, h);
            i = TLanes.MultiplyAdd(x, i);
            j = TLanes.MultiplyAdd(x, j);
            k = TLanes.MultiplyAdd(x, k);
            l = TLanes.MultiplyAdd(x, l);
        }

        (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5]) = (a, b, c, d, e, f);
        (sums[6], sums[7], sums[8], sums[9], sums[10], sums[11]) = (g, h, i, j, k, l);
        return sums;
    }

    private readonly struct Wide : ILanes<Vector512<float>>
    {
        public static Vector512<float> Of(float value) => Vector512.Create(value);

        public static Vector512<float> MultiplyAdd(Vector512<float> x, Vector512<float> sum) => Vector512.FusedMultiplyAdd(x, x, sum);
    }

    private readonly struct Usual : ILanes<Vector<float>>
    {
        public static Vector<float> Of(float value) => new(value);

        public static Vector<float> MultiplyAdd(Vector<float> x, Vector<float> sum) => Vector.FusedMultiplyAdd(x, x, sum);
    }
}
