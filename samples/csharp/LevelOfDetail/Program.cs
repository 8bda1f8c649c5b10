// A forest in three levels of detail. A geometry shader culls the trees and sorts them into vertex streams, and each
// stream is drawn by its own count: green firs nearby, plain golden ones further off, and then flat silhouettes.
using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using GlesOnVk;
using LevelOfDetail;
using StbImageWriteSharp;
using static GlesOnVk.GL;
using static GlesOnVk.GLenum;

if (new Options().With(args) is not { } options)
{
    (args is ["--help"] ? Console.Out : Console.Error).WriteLine(Options.Usage);
    return args is ["--help"] ? 0 : 2;
}

(int width, int height) = (800, 600);
using Window? window = options.IsHeadless ? null : Window.Open("level of detail", width, height);
using HeadlessContext? headless =
    window is null ? new HeadlessContext(new HeadlessOptions { Width = width, Height = height, Samples = 4 }) : null;
Console.WriteLine($"renderer: {glGetString(GL_RENDERER)}");

glGetIntegerv(GL_MINOR_VERSION, out int minorVersion);
glGetIntegerv(GL_MAX_VERTEX_STREAMS, out int streams);
if (minorVersion < 2 || streams < Scene.Levels)
{
    Console.Error.WriteLine($"This needs ES 3.2 and {Scene.Levels} streams, not 3.{minorVersion} and {streams}.");
    return 1;
}

string? png = options.Png ?? (window is null ? "level_of_detail.png" : null);
int? frames = options.Frames ?? (png is null ? null : 1);
var scene = new Scene(Forest.Plant(options.Count));
var clock = Stopwatch.StartNew();
for (int drawn = 1; ; drawn++)
{
    (width, height) = window?.Size ?? (width, height);
    scene.Draw(frames is null ? (float)clock.Elapsed.TotalSeconds : (drawn - 1) / 60f, width, height);
    if (drawn == frames || window?.Present() == false)
    {
        break;
    }
}

if (png is not null)
{
    byte[] pixels = new byte[4 * width * height];
    glReadPixels(0, 0, width, height, GL_RGBA, GL_UNSIGNED_BYTE, pixels.AsSpan());
    byte[] topFirst = [.. pixels.Chunk(4 * width).Reverse().SelectMany(row => row)];
    using FileStream file = File.Create(png);
    new ImageWriter().WritePng(topFirst, width, height, ColorComponents.RedGreenBlueAlpha, file);
    Console.WriteLine($"wrote {png}");
}

Vector4[][] levels = scene.ReadBack();
Console.WriteLine($"of {options.Count} trees, the streams drew {string.Join(", ", levels.Select(l => l.Length))}");
if (options.Dump is not null)
{
    using var dump = new BinaryWriter(File.Create(options.Dump));
    foreach (Vector4[] level in levels)
    {
        dump.Write(level.Length);
        dump.Write(MemoryMarshal.AsBytes(level.AsSpan()));
    }
}

return glGetError() == GL_NO_ERROR ? 0 : 1;
