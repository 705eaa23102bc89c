namespace SarRegNative;

/// <summary>Probes of one family of methods.</summary>
internal static class SelfSimilarityProbes
{
    public static KernelProbe[] All { get; } = [];
}
