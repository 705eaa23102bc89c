namespace SarRegNative.IO;

/// <summary>Tells amplitude, intensity and decibels apart.</summary>
internal static class ValueGuess
{
    public static PixelValues Of(SampleType type, BandInfo info, ValueSample sample)
    {
        double At(double share) => info.Scale * sample.Quantile(share) + info.Offset;
        return At(0.5) < 0 ? PixelValues.Decibels : type.IsFloat() && At(0.01) < 0 ? PixelValues.Intensity : PixelValues.Amplitude;
    }
}
