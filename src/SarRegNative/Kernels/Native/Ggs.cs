namespace SarRegNative;

internal sealed partial class NativeKernels
{
    public void BiWindowRatio(Plane source, Plane window, Plane target, RowRange rows)
    {
        int side = window.Width;
        Require(Alike(source, target) && Within(rows, target) && window.Height == side && side % 2 == 1 && side <= NativeMethods.MaxWindow);
        using var scratch = new Scratch();
        Span<float> band = scratch.Floats(checked((rows.Count + side) * (source.Width + side + 4 * Lanes)));
        NativeMethods.BiWindowRatio(isa, source, window, target, rows, band);
    }
}
