using System.Diagnostics;

namespace SarRegNative.Tests;

/// <summary>A program that has run to its end.</summary>
internal sealed record Ran(int Status, string Output, string Error)
{
    public static Process Start(
        string program, IEnumerable<string> arguments, string? folder = null, Dictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder,
        };
        foreach ((string name, string value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }

    public static Ran Of(
        string program,
        IEnumerable<string> arguments,
        string input = "",
        string? folder = null,
        Dictionary<string, string>? environment = null)
    {
        using Process process = Start(program, arguments, folder, environment);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(5)))
        {
            process.Kill(entireProcessTree: true);
            Assert.Fail($"{program} hangs.");
        }

        return new(process.ExitCode, output.Result, error.Result);
    }

    public Ran Expect(int status)
    {
        Assert.True(Status == status, $"Exit status {Status}, not {status}: {Error}{Output}");
        return this;
    }
}
