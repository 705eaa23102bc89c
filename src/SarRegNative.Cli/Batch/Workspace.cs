namespace SarRegNative.Cli;

/// <summary>
/// An empty folder that one process has to itself, where files are made before they are moved into place. The system frees the lock
/// of a killed process, and the next holder clears what it left.
/// </summary>
internal sealed class Workspace : IDisposable
{
    private const int WouldBlockOnLinux = 11, WouldBlockOnMac = 35, SharingViolation = unchecked((int)0x80070020);
    private static readonly TimeSpan Retry = TimeSpan.FromSeconds(0.1);

    private readonly FileStream held;

    /// <summary>Waits until no other process works under <paramref name="home"/>.</summary>
    public Workspace(string home, CancellationToken cancellation)
    {
        Directory.CreateDirectory(home);
        held = Lock(Path.Combine(home, "lock"), cancellation);
        Folder = Path.Combine(home, "work");
        Clear();
        Directory.CreateDirectory(Folder);
    }

    public string Folder { get; }

    /// <summary>Writes a file anywhere on the same disk, whole or not at all, and with no temporary file beside it.</summary>
    public void Write(string path, string text)
    {
        string draft = Path.Combine(Folder, ".draft");
        File.WriteAllText(draft, text);
        File.Move(draft, path, overwrite: true);
    }

    public void Dispose()
    {
        using (held)
        {
            Clear();
        }
    }

    private static FileStream Lock(string path, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
            }
            catch (IOException e) when (e.HResult is WouldBlockOnLinux or WouldBlockOnMac or SharingViolation)
            {
                cancellation.ThrowIfCancellationRequested();
                Thread.Sleep(Retry);
            }
        }
    }

    private void Clear()
    {
        if (Directory.Exists(Folder))
        {
            Directory.Delete(Folder, recursive: true);
        }
    }
}
