using System.CommandLine;

namespace SarRegNative.Cli;

internal static partial class Program
{
    static partial void AddStudyCommands(RootCommand root, CancellationToken interrupt)
    {
        root.Add(EvaluateCommand.Create(interrupt));
        root.Add(SimulateCommand.Create(interrupt));
        root.Add(DemoCommand.Create(interrupt));
    }
}
