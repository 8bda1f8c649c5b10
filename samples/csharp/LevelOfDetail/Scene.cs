using System.Numerics;
using System.Runtime.InteropServices;
using GlesOnVk;
using static GlesOnVk.GL;
using static GlesOnVk.GLenum;

namespace LevelOfDetail;

/// <summary>Sorts the trees into a vertex stream for each level of detail, and draws each stream in its way.</summary>
internal sealed class Scene
{
    public const int Levels = 3;

    private const int LandCells = 160;

    private readonly uint _sort = Link(Shaders.PassOn, Shaders.Sort, "void main() {}");
    private readonly uint _tiers = Link(Shaders.PassOnTier, Shaders.Tiers, Shaders.Foliage);
    private readonly uint _silhouette = Link(Shaders.PassOn, Shaders.Silhouette, Shaders.Foliage);
    private readonly uint _land = Link(Shaders.LandCorner, null, Shaders.Land);
    private readonly uint _sky = Link(Shaders.SkyCorner, null, Shaders.Sky);
    private readonly uint _capture = glGenTransformFeedback();
    private readonly Vertices[] _streams = new Vertices[Levels];
    private readonly Vertices _trees;
    private readonly Vertices _ground = Vertices.Of<Vector3>(LandTriangles());
    private (Vector3 Eye, Matrix4x4 View) _camera;

    public Scene(Vector4[] trees)
    {
        _trees = Vertices.Of<Vector4>(trees);
        glBindTransformFeedback(GL_TRANSFORM_FEEDBACK, _capture);
        for (uint stream = 0; stream < Levels; stream++)
        {
            _streams[stream] = Vertices.Of<Vector4>(new Vector4[trees.Length], GL_DYNAMIC_COPY);
            glBindBufferBase(GL_TRANSFORM_FEEDBACK_BUFFER, stream, _streams[stream].Buffer);
        }

        glEnable(GL_DEPTH_TEST);
        glDepthFunc(GL_LEQUAL);
    }

    public void Draw(float time, int width, int height)
    {
        _camera = Forest.Camera(time, (float)width / height);
        Sort();

        glViewport(0, 0, width, height);
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        DrawTiers(stream: 0, tiers: 7, sides: 11, new Vector3(0.02f, 0.085f, 0.035f));
        DrawTiers(stream: 1, tiers: 2, sides: 5, new Vector3(0.26f, 0.13f, 0.015f));
        Use(_silhouette, _streams[2]);
        Set(_silhouette, "leaves", new Vector3(0.1f, 0.025f, 0.04f));
        glDrawTransformFeedbackStream(GL_POINTS, _capture, stream: 2);

        Use(_land, _ground);
        glDrawArrays(GL_TRIANGLES, 0, _ground.Count);
        Use(_sky, default);
        glDrawArrays(GL_TRIANGLES, 0, 3);
    }

    /// <summary>The trees of each level in the last frame. Drawing never needs this, or waits for it.</summary>
    public Vector4[][] ReadBack()
    {
        uint[] queries = new uint[Levels];
        glGenQueries(queries);
        for (uint stream = 0; stream < Levels; stream++)
        {
            glBeginQueryIndexed(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, stream, queries[stream]);
        }

        Sort();
        var levels = new Vector4[Levels][];
        for (uint stream = 0; stream < Levels; stream++)
        {
            glEndQueryIndexed(GL_TRANSFORM_FEEDBACK_PRIMITIVES_WRITTEN, stream);
            glGetQueryObjectuiv(queries[stream], GL_QUERY_RESULT, out uint count);
            glBindBuffer(GL_COPY_READ_BUFFER, _streams[stream].Buffer);
            ReadBufferData<Vector4>(GL_COPY_READ_BUFFER, 0, levels[stream] = new Vector4[count]);
        }

        glDeleteQueries(queries);
        return levels;
    }

    private static Vector3[] LandTriangles()
    {
        (int X, int Z)[] corners = [(0, 0), (1, 0), (0, 1), (0, 1), (1, 0), (1, 1)];
        return
        [
            .. from cell in Enumerable.Range(0, LandCells * LandCells)
               from corner in corners
               let x = Forest.Radius * ((2f * ((cell % LandCells) + corner.X) / LandCells) - 1)
               let z = Forest.Radius * ((2f * ((cell / LandCells) + corner.Z) / LandCells) - 1)
               select new Vector3(x, Forest.GroundAt(x, z), z),
        ];
    }

    private static uint Link(string vertex, string? geometry, string fragment)
    {
        uint program = glCreateProgram();
        (GLenum, string?)[] stages =
            [(GL_VERTEX_SHADER, vertex), (GL_GEOMETRY_SHADER, geometry), (GL_FRAGMENT_SHADER, fragment)];
        foreach ((GLenum stage, string? source) in stages)
        {
            if (source is not null)
            {
                uint shader = glCreateShader(stage);
                glShaderSource(shader, Shaders.Head, source);
                glCompileShader(shader);
                Console.Error.Write(glGetShaderInfoLog(shader));
                glAttachShader(program, shader);
                glDeleteShader(shader);
            }
        }

        glLinkProgram(program);
        glGetProgramiv(program, GL_LINK_STATUS, out int isLinked);
        return isLinked != 0 ? program : throw new InvalidOperationException(glGetProgramInfoLog(program));
    }

    private static void Set(uint program, string name, Vector3 value) =>
        glUniform3f(glGetUniformLocation(program, name), value.X, value.Y, value.Z);

    private void Sort()
    {
        Use(_sort, _trees);
        Set(_sort, "reach", Forest.Reach);
        glEnable(GL_RASTERIZER_DISCARD);
        glBeginTransformFeedback(GL_POINTS);
        glDrawArrays(GL_POINTS, 0, _trees.Count);
        glEndTransformFeedback();
        glDisable(GL_RASTERIZER_DISCARD);
    }

    private void DrawTiers(uint stream, int tiers, int sides, Vector3 leaves)
    {
        Use(_tiers, _streams[stream]);
        Set(_tiers, "leaves", leaves);
        glUniform1i(glGetUniformLocation(_tiers, "tiers"), tiers);
        glUniform1i(glGetUniformLocation(_tiers, "sides"), sides);
        glDrawTransformFeedbackStreamInstanced(GL_POINTS, _capture, stream, instancecount: tiers);
    }

    private void Use(uint program, Vertices vertices)
    {
        glUseProgram(program);
        glBindVertexArray(vertices.Array);
        Set(program, "eye", _camera.Eye);
        glUniformMatrix4fv(
            glGetUniformLocation(program, "view"), false, MemoryMarshal.CreateReadOnlySpan(ref _camera.View.M11, 16));
    }

    /// <summary>A buffer of vectors, and a vertex array that feeds them to attribute 0.</summary>
    private readonly record struct Vertices(uint Buffer, uint Array, int Count)
    {
        public static Vertices Of<T>(ReadOnlySpan<T> vectors, GLenum usage = GL_STATIC_DRAW)
            where T : unmanaged
        {
            var made = new Vertices(glGenBuffer(), glGenVertexArray(), vectors.Length);
            glBindVertexArray(made.Array);
            glBindBuffer(GL_ARRAY_BUFFER, made.Buffer);
            glBufferData(GL_ARRAY_BUFFER, vectors, usage);
            glVertexAttribPointer(0, Marshal.SizeOf<T>() / sizeof(float), GL_FLOAT, false, 0, 0);
            glEnableVertexAttribArray(0);
            return made;
        }
    }
}
