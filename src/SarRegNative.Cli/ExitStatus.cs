namespace SarRegNative.Cli;

/// <summary>Exit statuses, as grep's. A larger one is worse.</summary>
internal enum ExitStatus
{
    /// <summary>The command did its work.</summary>
    Success = 0,

    /// <summary>Both images were read, and no trustworthy registration exists; or, for verify, the back ends disagree.</summary>
    NotRegistered = 1,

    /// <summary>Bad usage, or a file that cannot be read or written.</summary>
    Error = 2,

    /// <summary>Stopped by a signal, as shells report Ctrl-C.</summary>
    Interrupted = 130,
}
