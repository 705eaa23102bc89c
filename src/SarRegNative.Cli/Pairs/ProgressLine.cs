using System.Diagnostics;

namespace SarRegNative.Cli;

/// <summary>One line on the terminal that shows the stage, the share done and the time left. It is wiped when disposed of.</summary>
internal sealed class ProgressLine : IProgress<RegistrationProgress>, IProgress<double>, IDisposable
{
    /// <summary>A short run shows nothing, and a long one is redrawn this often.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.25);

    private readonly Lock gate = new();
    private readonly Stopwatch sinceDrawn = Stopwatch.StartNew(), inTask = Stopwatch.StartNew();
    private string task = "";
    private int drawn;

    private ProgressLine()
    {
    }

    /// <summary>A line on standard error; null when that is a pipe or a file.</summary>
    public static ProgressLine? OnTerminal() => Console.IsErrorRedirected ? null : new();

    public void Report(RegistrationProgress value) => Show("registering", value.Fraction, $" ({value.Stage})");

    public void Report(double value) => Show("writing", value);

    /// <summary>Shows how far a task has come. The time left is reckoned from when the task's name last changed.</summary>
    public void Show(string name, double fraction, string detail = "")
    {
        lock (gate)
        {
            if (name != task)
            {
                task = name;
                inTask.Restart();
            }

            if (sinceDrawn.Elapsed >= Pause)
            {
                double left = inTask.Elapsed.TotalSeconds * (1 - fraction) / fraction;
                Draw($"{name}{detail} {100 * fraction:0}%"
                    + (fraction < 0.02 ? "" : left < 90 ? $", {Math.Ceiling(left)} s left" : $", {left / 60:0} min left"));
                sinceDrawn.Restart();
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (drawn > 0)
            {
                Draw("");
            }
        }
    }

    private void Draw(string text)
    {
        Console.Error.Write($"\r{text.PadRight(drawn)}\r");
        drawn = text.Length;
    }
}
