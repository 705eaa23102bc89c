using System.CommandLine;
using System.Runtime.InteropServices;

namespace SarRegNative.Cli;

/// <summary>The entry point: lists the commands, and turns whatever goes wrong into one message and an exit status.</summary>
internal static partial class Program
{
    private static int Main(string[] args)
    {
        // The first signal cancels, so that temporary files are removed; a second ends the process at once.
        using var interrupt = new CancellationTokenSource();
        void Cancel(PosixSignalContext context)
        {
            context.Cancel = !interrupt.IsCancellationRequested;
            interrupt.Cancel();
        }

        using PosixSignalRegistration onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel), onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel);
        var root = new RootCommand("Registers radar (SAR) images.");
        AddFileCommands(root, interrupt.Token);
        AddBatchCommands(root, interrupt.Token);
        AddStudyCommands(root, interrupt.Token);

        // File names may start with @, so there are no response files.
        ParseResult parsed = root.Parse(args, new() { ResponseFileTokenReplacer = null });
        try
        {
            return parsed.Errors.Count > 0
                ? Fail($"{parsed.Errors[0].Message} See sarreg --help.")
                : parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (OperationCanceledException)
        {
            Console.Error.WriteLine("sarreg: interrupted.");
            return (int)ExitStatus.Interrupted;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException or PlatformNotSupportedException)
        {
            return Fail(e.Message);
        }
        catch (Exception e)
        {
            return Fail($"internal error, please report it: {e.GetType().Name}: {e.Message}");
        }
    }

    private static int Fail(string message)
    {
        Console.Error.WriteLine($"sarreg: {message}");
        return (int)ExitStatus.Error;
    }

    static partial void AddFileCommands(RootCommand root, CancellationToken interrupt);

    static partial void AddBatchCommands(RootCommand root, CancellationToken interrupt);

    static partial void AddStudyCommands(RootCommand root, CancellationToken interrupt);
}
