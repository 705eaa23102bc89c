using System.Runtime.ExceptionServices;

namespace SarRegNative;

/// <summary>
/// What a stage runs on: kernels, threads and cancellation. Work is always cut into pieces that do not depend on the
/// number of threads, and each piece writes its own output, which is why answers are the same to the bit.
/// </summary>
internal sealed class Compute(IKernels kernels, int threads = 0, CancellationToken cancellation = default)
{
    private const int PixelsInBand = 1 << 16;

    public IKernels Kernels => kernels;

    public int Threads { get; } = threads > 0 ? threads : Environment.ProcessorCount;

    public CancellationToken Cancellation => cancellation;

    /// <summary>For work nested inside <see cref="For"/>.</summary>
    public Compute Serial => Threads == 1 ? this : new(kernels, 1, cancellation);

    /// <summary>Runs pieces in parallel, starting them in order, and checks for cancellation before each.</summary>
    public void For(int count, Action<int> body)
    {
        if (Threads > 1 && count > 1)
        {
            new Loop(count, body, cancellation).Run(Math.Min(Threads, count) - 1);
            return;
        }

        for (int i = 0; i < count; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            body(i);
        }
    }

    public T[] Map<T>(int count, Func<int, T> body)
    {
        var results = new T[count];
        For(count, i => results[i] = body(i));
        return results;
    }

    /// <summary>Runs over 0 to <paramref name="count"/> in ranges of a fixed size.</summary>
    public void ForRanges(int count, int size, Action<RowRange> body) =>
        For((count + size - 1) / size, i => body(new(i * size, Math.Min(count, (i + 1) * size))));

    /// <summary>Runs over a plane in bands of rows.</summary>
    public void ForRows(Plane plane, Action<RowRange> body) => ForRanges(plane.Height, Math.Max(8, PixelsInBand / Math.Max(1, plane.Width)), body);

    /// <summary>
    /// The caller works too, and waits only for pieces that have started. So a busy thread pool costs speed and never
    /// blocks, and the first exception arrives as it was thrown.
    /// </summary>
    private sealed class Loop(int count, Action<int> body, CancellationToken cancellation) : IThreadPoolWorkItem
    {
        private int started;
        private int finished;
        private volatile ExceptionDispatchInfo? fault;

        public void Run(int helpers)
        {
            for (int i = 0; i < helpers; i++)
            {
                ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            }

            Execute();
            for (var spin = default(SpinWait); Volatile.Read(ref finished) < count && spin.Count < 200;)
            {
                spin.SpinOnce(sleep1Threshold: -1);
            }

            lock (this)
            {
                while (Volatile.Read(ref finished) < count)
                {
                    Monitor.Wait(this);
                }
            }

            fault?.Throw();
        }

        public void Execute()
        {
            for (int i; (i = Interlocked.Increment(ref started) - 1) < count;)
            {
                try
                {
                    if (fault is null)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        body(i);
                    }
                }
                catch (Exception exception)
                {
                    fault ??= ExceptionDispatchInfo.Capture(exception);
                }

                if (Interlocked.Increment(ref finished) == count)
                {
                    lock (this)
                    {
                        Monitor.Pulse(this);
                    }
                }
            }
        }
    }
}
