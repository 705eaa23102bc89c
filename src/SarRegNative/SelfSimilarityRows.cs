namespace SarRegNative;

/// <summary>One family's part of <see cref="MethodTable"/>.</summary>
internal static class SelfSimilarityRows
{
    public static readonly DetectorStage[] Detectors = [new("kaze", Kaze.Detect)];

    public static readonly DescriptorStage[] Descriptors =
    [
        new("rrss", SelfSimilarity.Rrss.Describe, Turning.Enumerated),
        new("rlss", SelfSimilarity.Rlss.Describe, Turning.Enumerated),
        new("lss", SelfSimilarity.Lss.Describe, Turning.Enumerated),
        new("kaze", KazeDescriptor.Describe, Turning.Oriented),
        new("ggs", GgsDescriptor.Describe, Turning.Invariant),
    ];

    public static readonly MatcherStage[] Matchers =
    [
        new("vote", OrientationVote.Find, descriptor =>
            descriptor.Turning == Turning.Enumerated ? null : "it is not computed at several orientations, so there is nothing to vote on"),
    ];

    public static readonly MethodRow[] Rows =
    [
        new("rrss", "kaze", "rrss", "vote", "fsc", MatchRatio: 0.97, Budget: 3000),
        new("ggs", "sar-harris", "ggs", "nndr", "ransac", MatchRatio: 0.98, Budget: 5000),
        new("kaze", "kaze", "kaze", "nndr", "fsc", MatchRatio: 0.95, Budget: 3000),
        new("lss", "kaze", "lss", "vote", "fsc", MatchRatio: 0.97, Budget: 3000),
        new("rlss", "kaze", "rlss", "vote", "fsc", MatchRatio: 0.97, Budget: 3000),
    ];
}
