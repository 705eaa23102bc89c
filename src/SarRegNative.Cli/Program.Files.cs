using System.CommandLine;

namespace SarRegNative.Cli;

internal static partial class Program
{
    static partial void AddFileCommands(RootCommand root, CancellationToken interrupt)
    {
        root.Add(RegisterCommand.Create(interrupt));
        root.Add(ApplyCommand.Create(interrupt));
        root.Add(TransformPointsCommand.Create());
        root.Add(InfoCommand.Create());
    }
}
