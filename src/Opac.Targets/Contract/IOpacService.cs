using System.ServiceModel;

namespace Opac.Targets.Contract;

/// <summary>
/// Opac's SOAP service. The types of this namespace match its WSDL, and like it they only ever gain optional members.
/// </summary>
[ServiceContract(Name = "Opac", Namespace = Namespace)]
[XmlSerializerFormat(SupportFaults = true)]
public interface IOpacService
{
    const string Namespace = "urn:opac:1";

    /// <summary>Lists the archives that the caller may search.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    Task<TargetList> ListTargets();

    /// <summary>Lists the collections that the caller may search.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    Task<CollectionList> ListCollections();

    /// <summary>
    /// Searches the archives. One that fails causes no SOAP fault, and its <see cref="Outcome"/> tells of the failure.
    /// </summary>
    [OperationContract]
    [FaultContract(typeof(QueryFault))]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    Task<SearchAnswer> Search(SearchParameters request);

    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    [FaultContract(typeof(TargetFault))]
    Task<DublinCoreRecord> GetRecord(RecordReference request);

    /// <summary>
    /// Finds the concepts that have the text as their id or label, or failing that as the start of a label.
    /// </summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    Task<ConceptList> LookUpConcepts(ConceptLookup request);

    /// <summary>Tells what <see cref="Search"/> would ask each archive.</summary>
    [OperationContract]
    [FaultContract(typeof(QueryFault))]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    Task<ExpansionList> Expand(SearchParameters request);

    /// <summary>Lists the alert profiles of the user who has signed in.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    Task<ProfileList> ListProfiles();

    /// <summary>Gives one alert profile with its match, which <see cref="ListProfiles"/> leaves out.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    Task<ProfileDescription> GetProfile(ProfileReference request);

    /// <summary>Adds an alert profile. Given an id, it replaces, pauses or resumes that profile.</summary>
    [OperationContract]
    [FaultContract(typeof(QueryFault))]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    Task<ProfileDescription> SaveProfile(ProfileDescription request);

    /// <summary>Deletes an alert profile, and answers with those that are left.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    Task<ProfileList> DeleteProfile(ProfileReference request);

    /// <summary>Tells what an alert profile would have matched lately.</summary>
    [OperationContract]
    [FaultContract(typeof(QueryFault))]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    Task<PreviewAnswer> PreviewProfile(ProfileDescription request);
}
