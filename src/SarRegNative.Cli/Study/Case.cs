using System.Text.RegularExpressions;
using SarRegNative.Evaluation;

namespace SarRegNative.Cli;

/// <summary>A pair of files and what is known about them. The paths are as the list gives them, relative to it.</summary>
internal sealed record Case(string Name, string Reference, string Sensed)
{
    public string Kind { get; init; } = "";

    /// <summary>Empty when no registration exists.</summary>
    public IReadOnlyList<CheckPoint> CheckPoints { get; init; } = [];

    /// <summary>Whether the check points were measured, and so have an error of their own.</summary>
    public bool Measured { get; init; }

    /// <summary>The largest RMS error over the check points that passes.</summary>
    public double Tolerance { get; init; } = 1;

    /// <summary>More arguments for <c>sarreg register</c>.</summary>
    public IReadOnlyList<string> Options { get; init; } = [];

    /// <summary>Another case, whose answer this one's must be <see cref="Within"/> so many pixels of.</summary>
    public string? SameAs { get; init; }

    public double Within { get; init; }

    /// <summary>For a file that is broken on purpose, a pattern that the error must match.</summary>
    public Regex? Says { get; init; }

    /// <summary>The values that a sweep gave this case, such as its angle.</summary>
    public IReadOnlyDictionary<string, double> Sweep { get; init; } = new Dictionary<string, double>();

    public bool HasAnswer => CheckPoints.Count > 0;
}
