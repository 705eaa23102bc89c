using System.CommandLine;

namespace SarRegNative.Cli;

internal static partial class Program
{
    static partial void AddBatchCommands(RootCommand root, CancellationToken interrupt) => root.Add(BatchCommand.Create(interrupt));
}
