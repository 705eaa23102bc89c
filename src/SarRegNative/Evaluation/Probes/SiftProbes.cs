namespace SarRegNative;

/// <summary>Probes of one family of methods.</summary>
internal static class SiftProbes
{
    public static KernelProbe[] All { get; } = [];
}
