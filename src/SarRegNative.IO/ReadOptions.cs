namespace SarRegNative.IO;

/// <summary>What a file's values measure.</summary>
public enum PixelValues
{
    /// <summary>Told from the file's metadata and values.</summary>
    Auto,

    /// <summary>Amplitude, or the grey levels of a picture.</summary>
    Amplitude,

    /// <summary>Power: the square of amplitude.</summary>
    Intensity,

    /// <summary>10 log10 of intensity. Integers in tenths, hundredths or thousandths of a decibel are recognized.</summary>
    Decibels,

    /// <summary>
    /// Complex samples, whose magnitude is the amplitude. It can be stated only for a complex data type; <see cref="Auto"/> also
    /// finds real and imaginary parts in bands of their own.
    /// </summary>
    Complex,
}

/// <summary>How to read an image. The defaults take it as it is.</summary>
public sealed record ReadOptions
{
    /// <summary>The band, from 1. Null means the first, or the mean of red, green and blue in a colour picture.</summary>
    public int? Band { get; init; }

    /// <summary>What the values measure.</summary>
    public PixelValues Values { get; init; }

    /// <summary>
    /// The stored value that means no data, in place of the file's tag and of the search for border fill. NaN means that none does.
    /// </summary>
    public double? NoData { get; init; }

    /// <summary>The path of an image of the same size. Pixels where it is 0 or no-data are left out of the registration.</summary>
    public string? Mask { get; init; }
}
