using System.ServiceModel;

namespace Opac.Targets.Contract;

/// <summary>Opac's SOAP service. These types mirror its WSDL, and like it only ever gain optional members.</summary>
[ServiceContract(Name = "Opac", Namespace = Namespace)]
[XmlSerializerFormat(SupportFaults = true)]
public interface IOpacService
{
    const string Namespace = "urn:opac:1";

    /// <summary>The archives that the caller may search.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    Task<TargetList> ListTargets();

    /// <summary>The collections that the caller may search.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    Task<CollectionList> ListCollections();

    /// <summary>An archive that fails is no fault: its <see cref="Outcome"/> says so.</summary>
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

    /// <summary>The concepts that have an id or label; failing that, those with a label that starts so.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    Task<ConceptList> LookUpConcepts(ConceptLookup request);

    /// <summary>What <see cref="Search"/> would ask each archive.</summary>
    [OperationContract]
    [FaultContract(typeof(QueryFault))]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    Task<ExpansionList> Expand(SearchParameters request);

    /// <summary>The alert profiles of the user who has signed in.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    Task<ProfileList> ListProfiles();

    /// <summary>Adds a profile, or with an Id replaces, pauses or resumes one.</summary>
    [OperationContract]
    [FaultContract(typeof(QueryFault))]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    Task<ProfileDescription> SaveProfile(ProfileDescription request);

    /// <summary>Answers with the profiles that are left.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    Task<ProfileList> DeleteProfile(ProfileReference request);

    /// <summary>What a profile would have matched lately.</summary>
    [OperationContract]
    [FaultContract(typeof(QueryFault))]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    Task<PreviewAnswer> PreviewProfile(ProfileDescription request);
}
