using System.Text.RegularExpressions;

namespace SarRegNative.Cli;

/// <summary>The user's own options for sbatch, as its arguments. No shell sees them.</summary>
/// <param name="Words">The arguments for both jobs.</param>
/// <param name="Wait">Whether <c>--wait</c> was among them. Only the merge gets it, or it would be submitted too late.</param>
internal sealed partial record SbatchOptions(string[] Words, bool Wait)
{
    /// <summary>Each text holds one option or several. A value runs to the next option, and may be quoted.</summary>
    public static SbatchOptions Parse(string[] texts)
    {
        List<string> words = [];
        bool wait = false;
        foreach (string text in texts.Where(text => !string.IsNullOrWhiteSpace(text)))
        {
            if (!text.TrimStart().StartsWith('-'))
            {
                throw new ArgumentException($"--sbatch cannot be '{text}'. It must hold options of sbatch, as in --sbatch=\"--time=30\".");
            }

            foreach (GroupCollection option in Option().Matches(text).Select(match => match.Groups))
            {
                string name = option["name"].Value, value = option["value"].Value;
                if (name is "--array" or "--wrap" or ['-', 'a', ..])
                {
                    throw new ArgumentException(
                        $"--sbatch cannot hold {name}, as sarreg makes the array and its script. Set the size with --tasks.");
                }

                bool waits = name is "--wait" or "-W";
                wait |= waits;
                words.AddRange(waits ? [] : !option["value"].Success ? [name] : name[1] == '-' ? [$"{name}={value}"] : [name, value]);
            }
        }

        return new([.. words], wait);
    }

    [GeneratedRegex("""(?<name>--[^\s=]+|-\S+)(?:(?:=|\s+(?![-\s]))(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>.+?)(?=\s+-|\s*$)))?""")]
    private static partial Regex Option();
}
