namespace SarRegNative;

/// <summary>One family's part of <see cref="MethodTable"/>.</summary>
internal static class SiftRows
{
    public static readonly DetectorStage[] Detectors =
    [
        new("dog", DogDetector.On(GaussianSpace.Whole)),
        new("dog-oct", DogDetector.On(GaussianSpace.Coarse)),
        new("dog-log", DogDetector.OnLogarithm),
        new("dog-bilateral", DogDetector.On(BilateralSpace.Build)),
        new("dog-aag", DogDetector.On((image, compute) => AnisotropicSpace.Build(image, LevelGradients.Differences, compute))),
        new("dog-iag", DogDetector.On((image, compute) => AnisotropicSpace.Build(image, LevelGradients.Ratios, compute))),
        new("dog-nonlinear", DogDetector.On(DiffusionSpaces.Nonlinear)),
        new("dog-srad", DogDetector.On(DiffusionSpaces.SpeckleReducing)),
    ];

    public static readonly DescriptorStage[] Descriptors =
    [
        new("sift", SiftDescriptor.With(LevelGradients.Differences), Turning.Oriented),
        new("sift-ggs", SiftDescriptor.With(LevelGradients.Ratios), Turning.Oriented),
    ];

    public static readonly MatcherStage[] Matchers =
    [
        new("dual", DualMatching.Find),
        new("doc", OrientationConsistency.Find, OrientationConsistency.Objection),
        new("prl", Prl.Find, SelectsByGeometry: true),
    ];

    public static readonly MethodRow[] Rows =
    [
        new("sr-sift", "dog-srad", "sift", "prl", "ransac"),
        new("iag-sift", "dog-iag", "sift-ggs", "dual", "ransac", MatchRatio: 0.95),
        new("sift", "dog", "sift", "nndr", "ransac"),
        new("sift-oct", "dog-oct", "sift", "nndr", "ransac"),
        new("bf-sift", "dog-bilateral", "sift", "dual", "ransac", MatchRatio: 0.95),
        new("aag-sift", "dog-aag", "sift", "doc", "ransac", MatchRatio: 0.95),
        new("ndss-sift", "dog-nonlinear", "sift", "nndr", "ransac"),
    ];
}
