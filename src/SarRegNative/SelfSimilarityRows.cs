namespace SarRegNative;

/// <summary>One family's part of <see cref="MethodTable"/>.</summary>
internal static class SelfSimilarityRows
{
    public static readonly DetectorStage[] Detectors = [];

    public static readonly DescriptorStage[] Descriptors = [];

    public static readonly MatcherStage[] Matchers = [];

    public static readonly MethodRow[] Rows = [];
}
