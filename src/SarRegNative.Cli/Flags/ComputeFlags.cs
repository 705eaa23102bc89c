using System.CommandLine;

namespace SarRegNative.Cli;

/// <summary>The flags that say what the work runs on.</summary>
internal sealed class ComputeFlags
{
    private readonly Option<Backend?> backend = Usage.Choice<Backend>("--backend", "Where the hot loops run.");
    private readonly Option<int?> threads = Usage.Integer("--threads", "The most threads to use; all processors by default.", 0, 1024);

    public ComputeFlags(Command command)
    {
        command.Add(backend);
        command.Add(threads);
    }

    public Backend Backend(ParseResult parsed) => parsed.GetValue(backend) ?? default;

    public int Threads(ParseResult parsed) => parsed.GetValue(threads) ?? 0;
}
