using System.Security.Cryptography;
using System.Text;
using AgdMarket.Core.Control;

namespace AgdMarket.Grains;

/// <summary>Unguessable ids and keys.</summary>
internal static class Keys
{
    private const int KeyLength = 32;

    public static string NewId() => RandomNumberGenerator.GetString(Ids.Letters, Ids.Length);

    /// <summary>An id that only those who know the secret can work out.</summary>
    public static string IdFrom(string secret) => Hash(secret)[..Ids.Length];

    public static string NewKey() => RandomNumberGenerator.GetString(Ids.Letters, KeyLength);

    /// <summary>A key that only the holder of another can work out, and that does not give that one away.</summary>
    public static string KeyFrom(string secret, string purpose) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(purpose)))[
            ..KeyLength
        ];

    /// <summary>Keys are random and long, so a plain hash is as good as a slow one.</summary>
    public static string Hash(string key) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)));

    /// <summary>Takes the same time however much of the hash matches, so that timing reveals nothing.</summary>
    public static bool Matches(string key, string hash) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(Hash(key)), Encoding.UTF8.GetBytes(hash));
}
