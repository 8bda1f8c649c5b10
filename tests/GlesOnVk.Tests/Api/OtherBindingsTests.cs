using Silk.NET.OpenGL;
using SkiaSharp;

namespace GlesOnVk.Tests.Api;

/// <summary>Libraries that bring their own bindings, and only need <see cref="Driver.GetProcAddress"/>.</summary>
public sealed class OtherBindingsTests : GlTest
{
    [Fact]
    public void Silk_NET_captures()
    {
        using Silk.NET.OpenGL.GL gl = Silk.NET.OpenGL.GL.GetApi(Driver.GetProcAddress);
        uint program = gl.CreateProgram();
        const string Squares =
            "#version 300 es\nflat out int square; void main() { square = gl_VertexID * gl_VertexID; }";
        foreach ((ShaderType type, string source) in
            new[] { (ShaderType.VertexShader, Squares), (ShaderType.FragmentShader, EmptyFragmentShader) })
        {
            uint shader = gl.CreateShader(type);
            gl.ShaderSource(shader, source);
            gl.CompileShader(shader);
            gl.AttachShader(program, shader);
        }

        gl.TransformFeedbackVaryings(program, 1, ["square"], TransformFeedbackBufferMode.InterleavedAttribs);
        gl.LinkProgram(program);
        gl.UseProgram(program);
        uint buffer = gl.GenBuffer();
        gl.BindBufferBase(BufferTargetARB.TransformFeedbackBuffer, 0, buffer);
        gl.BufferData<int>(BufferTargetARB.TransformFeedbackBuffer, new int[4], BufferUsageARB.StreamRead);
        gl.ObjectLabel(ObjectIdentifier.Buffer, buffer, 7, "squares");
        gl.BeginTransformFeedback(PrimitiveType.Points);
        gl.DrawArrays(PrimitiveType.Points, 1, 4);
        gl.EndTransformFeedback();

        Assert.Equal([1, 4, 9, 16], ReadBuffer<int>(buffer));
        Assert.Equal("squares", glGetObjectLabelKHR(GL_BUFFER_KHR, buffer));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void Skia_draws_what_its_own_rasterizer_draws(int samples)
    {
        var info = new SKImageInfo(128, 128, SKColorType.Rgba8888, SKAlphaType.Premul);
        using var functions = GRGlInterface.CreateGles(Driver.GetProcAddress);
        Assert.True(functions?.Validate());
        using var device = GRContext.CreateGl(functions);
        using var onUs = SKSurface.Create(device, budgeted: false, info, samples);
        using var onCpu = SKSurface.Create(info);

        // Edges are smoothed in other ways, so a few pixels differ.
        int different = Paint(
            onUs, info).Zip(Paint(onCpu, info)).Count(pair => pair.First.DistanceTo(pair.Second) > 24);
        Assert.InRange(different, 0, info.Width * info.Height / 40);
    }

    private static unsafe Rgba[] Paint(SKSurface surface, SKImageInfo info)
    {
        SKCanvas canvas = surface.Canvas;
        canvas.Clear(SKColors.White);
        using var gradient = SKShader.CreateLinearGradient(
            default, new SKPoint(128, 0), [SKColors.Red, SKColors.Lime, SKColors.Blue], SKShaderTileMode.Clamp);
        using var shaded = new SKPaint { Shader = gradient, IsAntialias = true };
        canvas.DrawRoundRect(4, 4, 120, 40, 12, 12, shaded);

        using var star = SKPath.ParseSvgPathData("M32 50 L50 104 L4 70 L60 70 L14 104 Z");
        star.FillType = SKPathFillType.EvenOdd;
        using var solid = new SKPaint { Color = SKColors.DarkOrange, IsAntialias = true };
        canvas.DrawPath(star, solid);

        using var blur = SKImageFilter.CreateBlur(3, 3);
        using var blurred = new SKPaint { Color = SKColors.Navy.WithAlpha(200), ImageFilter = blur };
        canvas.DrawCircle(94, 76, 20, blurred);

        using SKImage copy = surface.Snapshot();
        canvas.DrawImage(
            copy, new SKRect(0, 0, 128, 48), new SKRect(64, 104, 128, 128), new SKSamplingOptions(SKFilterMode.Linear));

        var pixels = new Rgba[info.Width * info.Height];
        fixed (Rgba* first = pixels)
        {
            Assert.True(surface.ReadPixels(info, (nint)first, info.RowBytes, 0, 0));
        }

        return pixels;
    }
}
