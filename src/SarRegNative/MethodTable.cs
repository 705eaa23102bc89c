namespace SarRegNative;

/// <summary>A detector by name.</summary>
internal sealed record DetectorStage(string Name, Detect Run);

/// <summary>A descriptor by name, with how it deals with a turned image.</summary>
internal sealed record DescriptorStage(string Name, Describe Run, Turning Turning);

/// <summary>A matcher by name.</summary>
/// <param name="Name">What the user calls it.</param>
/// <param name="Run">The matcher.</param>
/// <param name="Objection">Says why it cannot use a descriptor, or gives null.</param>
/// <param name="SelectsByGeometry">Whether it favours matches that agree with each other, which makes a chance consensus likelier.</param>
internal sealed record MatcherStage(string Name, FindMatches Run, Func<DescriptorStage, string?>? Objection = null, bool SelectsByGeometry = false);

/// <summary>A robust estimator by name.</summary>
internal sealed record EstimatorStage(string Name, Estimator Run);

/// <summary>A keypoint method: its four stages and its defaults.</summary>
internal sealed record MethodRow(string Name, string Detector, string Descriptor, string Matcher, string Estimator, double MatchRatio = 0.9, int Budget = 4000);

/// <summary>How a descriptor deals with a turned image.</summary>
internal enum Turning
{
    /// <summary>It is turned to the keypoint's dominant orientation.</summary>
    Oriented,

    /// <summary>It is the same at any turn, and has no angle.</summary>
    Invariant,

    /// <summary>One image's keypoints are described at each of several angles.</summary>
    Enumerated,
}

/// <summary>Every method and stage. Adding a method adds files and a row here.</summary>
internal static class MethodTable
{
    public const string Auto = "auto";

    public static readonly DetectorStage[] Detectors =
    [
        new("sar-harris", SarHarris.Detect),
        .. SelfSimilarityRows.Detectors,
        .. SiftRows.Detectors,
    ];

    public static readonly DescriptorStage[] Descriptors =
    [
        new("ratio", RatioDescriptor.Describe, Turning.Oriented),
        .. SelfSimilarityRows.Descriptors,
        .. SiftRows.Descriptors,
    ];

    public static readonly MatcherStage[] Matchers =
    [
        new("nndr", Nndr.Find),
        .. SelfSimilarityRows.Matchers,
        .. SiftRows.Matchers,
    ];

    public static readonly EstimatorStage[] Estimators = [new("ransac", Estimator.Ransac), new("fsc", Estimator.Fsc)];

    public static readonly MethodRow[] Rows =
    [
        new("sar-sift", "sar-harris", "ratio", "nndr", "ransac", MatchRatio: 0.95),
        .. SelfSimilarityRows.Rows,
        .. SiftRows.Rows,
    ];
}
