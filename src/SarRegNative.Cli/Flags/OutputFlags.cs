using System.CommandLine;

namespace SarRegNative.Cli;

/// <summary>The flags that say how an aligned image is written. Each command names its own files.</summary>
internal sealed class OutputFlags
{
    private readonly Option<Resampling?> resampling = Usage.Choice<Resampling>(
        "--resampling", "How to interpolate; use nearest for masks and classes.");
    private readonly Option<bool> georeferenceOnly = Usage.Switch(
        "--georeference-only", "Leaves the pixels untouched, and corrects where they lie.");
    private readonly Option<bool> overwrite = Usage.Switch("--overwrite", "Replaces outputs that exist. An input is never replaced.");

    public OutputFlags(Command command)
    {
        command.Add(resampling);
        command.Add(georeferenceOnly);
        command.Add(overwrite);
    }

    /// <summary>The settings, with no file named yet.</summary>
    public PairOutputs Read(ParseResult parsed) => new()
    {
        Resampling = parsed.GetValue(resampling) ?? Resampling.Cubic,
        GeoreferenceOnly = parsed.GetValue(georeferenceOnly),
        Overwrite = parsed.GetValue(overwrite),
    };
}
