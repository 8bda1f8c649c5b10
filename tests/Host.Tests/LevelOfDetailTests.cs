using System.Numerics;
using System.Runtime.InteropServices;
using LevelOfDetail;

namespace GlesOnVk.HostTests;

/// <summary>samples/csharp/LevelOfDetail. Its trees and its camera are compiled into these tests too.</summary>
public sealed class LevelOfDetailTests : IDisposable
{
    private const int Trees = 6000;
    private const int Frames = 3;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Each_stream_holds_the_trees_that_the_CPU_sorts_into_it()
    {
        Assert.Empty(Sample("--dump", "streams").Succeed().Errors);
        (Vector3 eye, Matrix4x4 view) = Forest.Camera((Frames - 1) / 60f, 800f / 600);
        Vector4[] seen = [.. Forest.Plant(Trees).Where(tree => IsInView(tree, view))];

        using var dump = new BinaryReader(File.OpenRead(_scratch["streams"]));
        for (int level = 0; level < 3; level++)
        {
            Vector4[] captured = new Vector4[dump.ReadInt32()];
            dump.ReadExactly(MemoryMarshal.AsBytes(captured.AsSpan()));

            Assert.NotEmpty(captured);
            Assert.Equal(seen.Where(tree => LevelAt(Vector3.Distance(eye, tree.AsVector3())) == level), captured);
        }
    }

    [Fact]
    public void A_window_shows_the_picture_of_a_headless_run()
    {
        using var server = new XServer();

        Sample("--png", "window.png").With("DISPLAY", server.Display).Succeed();
        Sample("--png", "headless.png").Succeed();

        Picture.AssertAlike(_scratch["headless.png"], _scratch["window.png"]);
    }

    private static int LevelAt(float distance) => Enumerable.Range(0, 3).Count(i => distance >= Forest.Reach[i]);

    // A sphere around the foot, as large as the tree, against the four sides of the frustum.
    private static bool IsInView(Vector4 tree, Matrix4x4 view)
    {
        Matrix4x4 rows = Matrix4x4.Transpose(view);
        Vector4[] sides = [rows.W + rows.X, rows.W - rows.X, rows.W + rows.Y, rows.W - rows.Y];
        return sides.All(side => Plane.DotCoordinate(Plane.Normalize(new Plane(side)), tree.AsVector3()) >= -tree.W);
    }

    private Command Sample(params string[] arguments) =>
        CSharpSample.In(_scratch, "LevelOfDetail", ["--count", $"{Trees}", "--frames", $"{Frames}", .. arguments]);
}
