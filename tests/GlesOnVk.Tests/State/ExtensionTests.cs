using System.Xml.Linq;

namespace GlesOnVk.Tests.State;

public sealed class ExtensionTests : GlTest
{
    private const string OldVertexShader =
        "attribute vec4 p; varying vec2 uv; void main() { gl_Position = p; uv = p.xy * 0.5 + 0.5; }";

    [Fact]
    public void Every_advertised_extension_has_the_entry_points_that_the_registry_gives_it()
    {
        Dictionary<string, XElement> registry = XDocument.Load("/usr/share/khronos-api/gl.xml")
            .Descendants("extension").ToDictionary(extension => (string)extension.Attribute("name")!);
        string[] ofDesktopOnly = ["TextureStorage", "NamedBuffer", "1D"];
        string[] functions =
        [
            .. glGetString(GL_EXTENSIONS)!.Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(name => registry.GetValueOrDefault(name)?.Elements("require") ?? [])
                .Where(require => (string?)require.Attribute("api") is null or "gles2")
                .SelectMany(require => require.Elements("command"))
                .Select(command => (string)command.Attribute("name")!)
                .Where(name => !ofDesktopOnly.Any(name.Contains)),
        ];

        Assert.Contains("glPushDebugGroupKHR", functions);
        Assert.All(functions, name => Assert.NotEqual(0, Driver.GetProcAddress(name)));
    }

    [Fact]
    public void OES_standard_derivatives_gives_the_change_from_pixel_to_pixel()
    {
        UseWith(
            "GL_OES_standard_derivatives", $"gl_FragColor = vec4(dFdy(uv) * {Size}.0, 0, fwidth(uv.x) * {Size}.0);");
        DrawQuad();

        AssertPixel(Rgba.Green, tolerance: 1);
    }

    [Fact]
    public void EXT_frag_depth_replaces_the_depth_that_is_tested()
    {
        UseWith("GL_EXT_frag_depth", "gl_FragColor = vec4(0, 1, 0, 1); gl_FragDepthEXT = uv.x;");
        glClearDepthf(0.5f);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        DrawQuad(z: 0.9f);

        AssertPixel(Rgba.Green, x: (Size / 2) - 1);
        AssertPixel(Rgba.Transparent, x: Size / 2);
    }

    [Fact]
    public void EXT_shader_texture_lod_picks_the_level()
    {
        glTexImage2D<Rgba>(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, [Rgba.Red, Rgba.Red]);
        glTexImage2D<Rgba>(GL_TEXTURE_2D, 1, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, [Rgba.Green]);
        UseWith("GL_EXT_shader_texture_lod", "gl_FragColor = texture2DLodEXT(image, uv, 1.0);");
        DrawQuad();

        AssertPixel(Rgba.Green);
    }

    [Fact]
    public void EXT_texture_filter_anisotropic_keeps_the_detail_of_a_squeezed_texture()
    {
        bool isOffered = HasExtension("GL_EXT_texture_filter_anisotropic");
        glGetFloatv(GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, out float most);
        glTexParameterf(GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, most);
        AssertError(isOffered ? GL_NO_ERROR : GL_INVALID_ENUM);

        // Sixteen texels fall on a pixel along one axis, which without anisotropy selects the last level.
        for (int level = 0, side = 16; side > 0; level++, side /= 2)
        {
            Rgba[] texels = [.. Enumerable.Repeat(side == 1 ? Rgba.Red : Rgba.Green, side * side)];
            glTexImage2D<Rgba>(GL_TEXTURE_2D, level, GL_RGBA, side, side, 0, GL_RGBA, GL_UNSIGNED_BYTE, texels);
        }

        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        Use(OldVertexShader, $$"""
            precision highp float; varying vec2 uv; uniform sampler2D image;
            void main() { gl_FragColor = texture2D(image, uv * {{Size}}.0 / vec2(1, 16)); }
            """);
        DrawQuad();

        AssertPixel(isOffered ? Rgba.Green : Rgba.Red, tolerance: 8);
    }

    private static void UseWith(string extension, string body)
    {
        Assert.True(HasExtension(extension));
        Use(OldVertexShader, $$"""
            #extension {{extension}} : require
            precision highp float; varying vec2 uv; uniform sampler2D image;
            void main() { {{body}} }
            """);
    }
}
