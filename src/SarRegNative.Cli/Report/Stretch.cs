namespace SarRegNative.Cli;

/// <summary>Amplitude as grey levels. The ends are percentiles, so that a few bright targets do not leave the rest black.</summary>
internal readonly record struct Stretch(float Low, float High, float Gamma)
{
    private const int Samples = 50_000;

    /// <summary>The stretch that puts the median near middle grey, which makes two images of one ground look alike.</summary>
    public static Stretch For(Raster image)
    {
        ReadOnlySpan<float> pixels = image.Pixels.Span;
        List<float> values = [];
        for (int i = 0; i < pixels.Length; i += (pixels.Length / Samples) | 1)
        {
            if (float.IsFinite(pixels[i]))
            {
                values.Add(pixels[i]);
            }
        }

        values.Sort();
        float At(double share) => values.Count == 0 ? 0 : values[(int)(share * values.Count)];
        float low = At(0.005), high = At(0.995), middle = (At(0.5) - low) / (high - low);
        return new(low, high, high > low ? Math.Clamp(MathF.Log(0.42f) / MathF.Log(middle), 0.45f, 1.2f) : 1);
    }

    /// <summary>No-data is black, and a constant image is middle grey.</summary>
    public byte Grey(float amplitude) =>
        !float.IsFinite(amplitude) ? (byte)0
        : High > Low ? (byte)(255 * MathF.Pow(Math.Clamp((amplitude - Low) / (High - Low), 0, 1), Gamma) + 0.5f)
        : (byte)128;
}
