using SarRegNative;
using SarRegNative.IO;

// Takes a pair with a known shift through a TIFF, a PNG, the native kernels and a result file, in the folder that is named.
string PathOf(string name) => Path.Combine(args[0], name);
Transform truth = MatrixTransform.FromAffine(1, 0, 12.5, 0, 1, -7);
RasterFile.Write(PathOf("june.tif"), new SimulatedScene(320, 320));
RasterFile.Write(PathOf("july.png"), new SimulatedScene(320, 320, new() { SpeckleSeed = 1, View = truth }));

using RasterFile reference = RasterFile.Open(PathOf("june.tif")), sensed = RasterFile.Open(PathOf("july.png"));
RegistrationResult result = Registrar.Register(reference, sensed, new() { Backend = Backend.Native });
if (!result.Succeeded)
{
    Console.WriteLine(result.Failure.Message);
    return 1;
}

RasterFile.Write(PathOf("aligned.tif"), result.Warp(sensed));
ResultFile.From(result, reference, sensed).Write(PathOf("result.json"));
var centre = new Point2(160, 160);
double error = ResultFile.Read(PathOf("result.json")).Transform!.Apply(centre).DistanceTo(truth.Apply(centre));
Console.WriteLine($"registered on {result.Backend}, {error:0.000} px from the truth");
return error < 0.5 ? 0 : 1;
