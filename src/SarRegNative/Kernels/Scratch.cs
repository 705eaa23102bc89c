using System.Buffers;
using System.Runtime.CompilerServices;

namespace SarRegNative;

/// <summary>Pooled working memory, not cleared, that all goes back at once. Several threads may take from it.</summary>
internal sealed class Scratch : IDisposable
{
    private const int CacheLine = 16;

    private readonly List<float[]> rented = [];

    /// <summary>A plane whose rows start on cache lines and do not share cache sets.</summary>
    public Plane Plane(int width, int height)
    {
        int stride = (width + CacheLine - 1) / CacheLine * CacheLine;
        return Take(width, height, stride % 256 == 0 ? stride + CacheLine : stride);
    }

    public Plane Like(Plane other) => Plane(other.Width, other.Height);

    /// <summary>A plane with no gaps between its rows.</summary>
    public Plane Packed(int width, int height) => Take(width, height, width);

    public Span<float> Floats(int count) => Take(count, 1, count).Span;

    public void Dispose()
    {
        lock (rented)
        {
            rented.ForEach(array => ArrayPool<float>.Shared.Return(array));
            rented.Clear();
        }
    }

    private unsafe Plane Take(int width, int height, int stride)
    {
        float[] array = ArrayPool<float>.Shared.Rent(checked(stride * height + CacheLine));
        lock (rented)
        {
            rented.Add(array);
        }

        // Alignment is only for speed: no kernel relies on it, so it does not matter if the array moves.
        int offset = (int)(-(nint)Unsafe.AsPointer(ref array[0]) / sizeof(float) & (CacheLine - 1));
        return new(array, offset, width, height, stride);
    }
}
