namespace SarRegNative;

/// <summary>Probes of the kernels of KAZE, RRSS and the GGS order descriptor.</summary>
internal static class SelfSimilarityProbes
{
    public static KernelProbe[] All { get; } =
    [
        new(nameof(IKernels.AosColumns), 1e-5, bench =>
        {
            (Plane conductivity, Plane target) = (Flipped(bench), bench.Output());
            return kernels => kernels.AosColumns(bench.Image, conductivity, 2.5f, target);
        }),
        new(nameof(IKernels.AosRows), 1e-5, bench =>
        {
            (Plane conductivity, Plane target) = (Flipped(bench), bench.Output());
            return kernels => kernels.AosRows(bench.Image, conductivity, 2.5f, bench.Image, target);
        }),
        new(nameof(IKernels.Scharr), 1e-4, bench =>
        {
            (Plane x, Plane y) = (bench.Output(), bench.Output());
            return kernels => kernels.Scharr(bench.Image, 3, x, y, x.AllRows);
        }),
        new(nameof(IKernels.Conductivity), 1e-4, bench =>
        {
            Plane target = bench.Output();
            return kernels => kernels.Conductivity(bench.Image, 0.3f, target, target.AllRows);
        }),
        new(nameof(IKernels.Hessian), 1e-4, bench =>
        {
            (Plane other, Plane response) = (Flipped(bench), bench.Output());
            return kernels => kernels.Hessian(bench.Image, other, 2, response, response.AllRows);
        }),
        new(nameof(IKernels.BiWindowRatio), 1e-3, bench =>
        {
            (Plane window, Plane ratio) = (new GgsWindow(3, 0.875, 1.835, 7).Weights(Math.PI / 8), bench.Output());
            return kernels => kernels.BiWindowRatio(bench.Image, window, ratio, ratio.AllRows);
        }),
    ];

    /// <summary>A second positive image, unlike the first.</summary>
    private static Plane Flipped(ProbeBench bench) =>
        bench.Input(bench.Image.Width, bench.Image.Height, (x, y) => bench.Image[bench.Image.Width - 1 - x, bench.Image.Height - 1 - y]);
}
