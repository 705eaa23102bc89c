namespace SarRegNative;

/// <summary>Where the hot loops run.</summary>
public enum Backend
{
    /// <summary>Native when the library loads and the processor suits it, and managed otherwise.</summary>
    Auto,

    /// <summary>The C++ kernels; a <see cref="PlatformNotSupportedException"/> when they are not available.</summary>
    Native,

    /// <summary>The C# kernels.</summary>
    Managed,
}
